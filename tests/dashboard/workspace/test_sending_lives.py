"""Sending lives, or uploading again, loses nothing typed without saying so."""

import pytest

from dashboard.features.failures.page import read_file
from dashboard.ui.importing.upload import ImportRequest
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.lives_to_cycle import LivesRequest, send_lives
from models.cycle.inputs import Cycle
from tests.dashboard.ui.kept_files import kept_file

IN_KM = b"component,time [km]\nBrake,9000\nBrake,12000\nBrake,15000\n"
IN_DAYS = b"component,time [days]\nBrake,90\nBrake,120\nBrake,150\n"
BRAKE = {"id": "B", "name": "Brake", "severity": 0.5, "cost": 60}


def upload(content, told=None):
    file = kept_file("lives.csv", content)
    return read_file(ImportRequest(file=file, told=told))


def fits(content, told=None):
    return dict(upload(content, told)["commands"]["edit"])["failures"]


def send(failures, cycle, only=False):
    doc = {"failures": failures, "cycle": cycle}
    reply = send_lives(LivesRequest(doc=doc, ticked=[0], only=only))
    return dict(reply["edit"])["cycle"], reply["notice"]


def cycle_in(unit, current, **others):
    return {"unit": unit, "elements": [BRAKE | {"current": current}], **others}


def test_intervals_in_km_become_days_by_the_use_in_a_year():
    before = cycle_in("km", 20_000, units_per_year=73_000, fleet={"use_per_day": 200})
    cycle, notice = send(fits(IN_DAYS), before)
    assert (cycle["unit"], cycle["elements"][0]["current"]) == ("day", 100)
    assert cycle["fleet"] == {"use_per_day": 1}
    assert notice["status"] == "warning"
    assert "365 days" in notice["text"]


def test_intervals_in_days_become_km_by_the_use_typed_beside_the_fits():
    cycle, _notice = send(fits(IN_KM) | {"units_per_year": 36_500}, cycle_in("day", 90))
    assert (cycle["elements"][0]["current"], cycle["units_per_year"]) == (9000, 36_500)


@pytest.mark.parametrize(
    ("content", "unit", "page"),
    [(IN_DAYS, "km", "Cycle"), (IN_DAYS, "hour", "Cycle"), (IN_KM, "day", "Failures")],
)
def test_intervals_that_cannot_be_converted_stop_the_sending(content, unit, page):
    with pytest.raises(InputError, match=f"use in a year on the {page} page"):
        send(fits(content), cycle_in(unit, 500))


def test_a_new_cycle_says_which_values_it_cleared():
    cycle, notice = send(fits(IN_KM), cycle_in("day", 90, units_per_year=300), only=True)
    assert "current" not in cycle["elements"][0]
    assert notice["status"] == "warning"
    assert "Today's interval (B); Use in a year" in notice["text"]


def test_in_the_same_unit_everything_stays_but_a_new_use_in_a_year():
    before = cycle_in("km", 20_000, units_per_year=50_000)
    cycle, notice = send(fits(IN_KM), before)
    assert (cycle["elements"][0]["current"], notice["status"]) == (20_000, "good")
    _cycle, notice = send(fits(IN_KM) | {"units_per_year": 60_000}, before)
    assert "The use in a year changed" in notice["text"]


def test_a_second_upload_keeps_what_was_typed_beside_the_fits():
    before = fits(IN_KM) | {"units_per_year": 60_000, "units_in_service": 8}
    before["components"][0]["chosen"] = "exponential"
    again = fits(IN_KM, before)
    assert (again["units_per_year"], again["units_in_service"]) == (60_000, 8)
    assert again["components"][0]["chosen"] == "exponential"
    assert "units_per_year" not in fits(IN_DAYS, before)
    assert "entered again" in upload(IN_DAYS, before)["summary"]


PRESCRIBED = {"at_most": 20_000, "inspection": {"warning_time": 1000, "cost": 5}}


def test_a_prescribed_limit_and_a_warning_time_are_converted_too():
    typed = BRAKE | PRESCRIBED | {"max_failures_per_year": 2}
    before = {"unit": "km", "units_per_year": 73_000, "elements": [typed]}
    (element,) = send(fits(IN_DAYS), before)[0]["elements"]
    assert (element["at_most"], element["max_failures_per_year"]) == (100, 2)
    assert element["inspection"] == {"warning_time": 5, "cost": 5}


def test_a_prescribed_limit_is_never_left_in_the_old_unit_or_lost_unsaid():
    before = {"unit": "km", "elements": [BRAKE | PRESCRIBED]}
    with pytest.raises(InputError, match=r"Prescribed limit \(B\); Warning time \(B\)"):
        send(fits(IN_DAYS), before)
    cycle, notice = send(fits(IN_DAYS), before, only=True)
    assert "at_most" not in cycle["elements"][0]
    assert cycle["elements"][0]["inspection"] == {"cost": 5}
    assert "Prescribed limit (B); Warning time (B)" in notice["text"]


def test_a_life_takes_its_evidence_along_and_replaces_the_old():
    failures = fits(IN_KM)
    new, _notice = send(failures, None)
    updated, _notice = send(failures, send(fits(IN_DAYS), None)[0])
    for cycle in (new, updated):
        (element,) = Cycle.model_validate(cycle).elements
        evidence = element.evidence
        assert (evidence.failures, evidence.longest, evidence.recorded_rate) == (3, 15_000, None)
        assert evidence.model_dump()["life_bounds"] == failures["components"][0]["life_bounds"]
        assert [one.age for one in evidence.failed_shares] == [9000, 12_000, 15_000]
        assert evidence.vouches_for(element.life)


def test_a_fit_from_before_there_were_bounds_is_sent_without_any():
    failures = fits(IN_DAYS)
    del failures["components"][0]["life_bounds"]
    (element,) = Cycle.model_validate(send(failures, None)[0]).elements
    assert (element.evidence.failures, element.evidence.life_bounds) == (3, [])


def test_what_a_failure_does_follows_the_fit_and_a_change_is_said():
    repaired = fits(IN_DAYS)
    repaired["components"][0]["after_failure"] = "repaired"
    cycle, notice = send(repaired, None)
    assert (cycle["elements"][0]["after_failure"], notice["status"]) == ("repaired", "good")
    cycle, notice = send(fits(IN_DAYS), cycle)
    assert "after_failure" not in cycle["elements"][0]
    assert "replaced or repaired now follows the fit for: BRA" in notice["text"]
