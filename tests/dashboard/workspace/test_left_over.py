"""An answer that rests on an example's values says so, and is not green under the user's name."""

import copy
import json

import pytest

from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import checked, document
from dashboard.ui.requests import Draft
from dashboard.wording.fields import dotted
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.comparison import Case, results_table
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.left_over.marks import for_keeping, left_over, marked
from dashboard.workspace.overview import cards
from dashboard.workspace.scenario_files import example_draft
from dashboard.workspace.transfers.lives_to_cycle import marked_edit
from dashboard.workspace.transfers.rates_to_repair import send_predicted_rate
from dashboard.workspace.transfers.shift_to_bays import send_shift
from models import solve
from tests.dashboard.workspace.helpers import edited
from tests.dashboard.workspace.test_report import made, pages, sheets

OWN_RATES = {"lambda12": 1e-6, "mu21": 0.25, "mu32": 0.5}
STILL = {"repair.lambda23", "repair.mu31", "repair.c", "repair.required"}


def opened(example="published", **changes):
    return copy.deepcopy(example_draft(example)["doc"]) | changes


def paths(doc, section):
    return {dotted(path) for path in left_over(doc, section).paths}


def half_typed():
    doc = opened(name="Depot")
    return {
        "name": "Depot",
        "repair": doc["repair"] | OWN_RATES | {"note": None},
        "from_example": {"repair": doc["from_example"]["repair"]},
    }


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_is_known_in_a_file_without_marks(name, language):
    with using_language(language):
        doc = document(EXAMPLES[name].scenario())
    assert "from_example" not in doc
    assert for_keeping(marked(doc)) == doc
    for section in ANALYSES.keys() & doc.keys():
        assert left_over(doc, section).is_example
        bare = {key: value for key, value in doc[section].items() if key != "note"}
        renamed = left_over({"name": "Depot", section: bare}, section)
        assert renamed.paths == left_over(doc, section).paths
        assert not renamed.is_example


def test_overview_is_green_only_under_the_examples_own_name():
    own, renamed = (cards(Draft(doc=doc))["cards"] for doc in (opened(), opened(name="Depot")))
    assert own[0]["verdict"] == {"text": "Target met", "status": "good"}
    assert own[0]["examples"]["text"] == "This is an example, not your own data."
    assert renamed[0]["verdict"] == {"text": "Target met, on example values", "status": "warning"}
    assert "good" not in {card["verdict"]["status"] for card in renamed}


def test_typed_values_stop_counting_and_the_others_outlast_a_file():
    doc = document(checked(half_typed()))
    kept = json.loads(json.dumps(document(checked(for_keeping(doc)))))
    assert paths(kept, "repair") == STILL
    assert kept["format"] == 2
    assert solve(checked(kept)).repair == solve(checked({"repair": doc["repair"]})).repair


def test_an_old_file_that_was_partly_edited_is_known_by_its_note():
    assert paths({"repair": opened()["repair"] | OWN_RATES}, "repair") == STILL


def test_a_chance_agreement_or_a_default_is_not_marked():
    own = {"groups": [{"jobs": 6, "window": 8, "job_time": 3, "availability": 0.9}]}
    assert not paths({"bays": own}, "bays")
    assert paths(opened(), "bays") == {
        f"bays.groups.0.{key}" for key in ("jobs", "window", "job_time", "availability")
    }


def test_marks_follow_rows_that_are_edited_renamed_moved_or_deleted():
    doc = opened()
    first, second, third, *_rest = doc["cycle"]["elements"]
    own = {"id": "X", "life": {"family": "exponential", "mean": 9}, "severity": 0.25, "cost": 5}
    life = {"family": "weibull", "mean": 400, "sd": 90}
    doc["cycle"]["elements"] = [own, third | {"id": "NEW"}, second | {"life": life, "cost": 7}]
    whole = ("life.family", "life.mean", "life.sd", "severity", "cost")
    assert paths(doc, "cycle") == {
        *(f"cycle.elements.1.{key}" for key in whole),
        "cycle.elements.2.severity",
    }
    assert first["severity"] == own["severity"]


def test_a_renamed_group_keeps_its_last_example_value():
    doc = opened()
    doc["bays"]["groups"][0] |= {"name": "Hall", "jobs": 1, "window": 9, "job_time": 1}
    assert paths(doc, "bays") == {"bays.groups.0.availability"}


def test_confirmed_values_stay_confirmed_and_own_ones_need_no_new_format():
    confirmed = opened(name="Depot", from_example={"repair": {}})
    assert not paths(marked(for_keeping(confirmed)), "repair")
    doc = half_typed()
    doc["repair"] |= {"lambda23": 1e-7, "mu31": 0.1, "c": 0.5, "required": 0.9}
    assert document(checked(for_keeping(doc)))["format"] == 1


@pytest.mark.parametrize("odd", [{"groups": 3}, {"groups": [1, {}]}, {"groups": [{"jobs": {}}]}])
def test_marks_that_fit_nothing_mark_nothing(odd):
    assert not paths(opened(from_example={"bays": odd}), "bays")


def test_reports_and_comparisons_name_the_values():
    scenario = checked(half_typed())
    assert Case.of("", scenario).answer("repair").verdict.status == "warning"
    summary = {row[1]: row[2] for row in reversed(sheets(made(scenario, "xlsx"))["Summary"])}
    assert summary["Verdict"] == "Target met, on example values"
    assert summary["Warning"].startswith("This answer rests on example values: Plaza failures")
    assert "Booth" not in summary["Warning"]
    assert "rests on example values: Plaza failures" in pages(made(scenario, "pdf"))[0]
    confirmed = checked(half_typed() | {"from_example": {"repair": {}}})
    verdicts, named, *_rest = results_table([Case.of("a", scenario), Case.of("b", confirmed)]).rows
    assert [verdict.status for verdict in verdicts[1:3]] == ["warning", "good"]
    assert named[0] == "Example values"
    assert "Split" in named[1]
    assert "Split" not in named[2]


def test_a_gain_on_example_values_is_not_green():
    before = half_typed()
    after = before | {"repair": before["repair"] | {"lambda12": 1e-7}}
    rows = results_table([Case.of("", checked(doc)) for doc in (before, after)]).rows
    assert {type(row[3]) for row in rows if row[3].endswith("better")} == {str}


@pytest.mark.parametrize("has_bays", [True, False])
def test_the_busiest_shift_sent_to_the_bays_names_what_stayed(has_bays):
    doc = opened(name="Depot")
    task = {"id": "A", "every_days": 90, "hours": 3}
    vehicles = [{"id": "1"}, {"id": "2"}]
    doc["schedule"] = {
        "start": "2027-01-04",
        "days": 9,
        "bays": 2,
        "tasks": [task],
        "vehicles": vehicles,
    }
    if not has_bays:
        del doc["bays"], doc["from_example"]["bays"]
    commands = send_shift(Draft(doc=doc))
    after = edited(doc, commands)
    sent = {"jobs": 2, "job_time": 3, "window": 8, "installed": 2}
    assert sent.items() <= after["bays"]["groups"][0].items()
    assert paths(after, "bays") == {"bays.groups.0.availability"}
    assert commands["notice"]["status"] == "warning"
    assert "Bay availability" in commands["notice"]["text"]


@pytest.mark.parametrize("is_own", [True, False])
def test_a_rate_sent_from_an_example_is_an_example_value(is_own):
    doc = opened()
    doc["from_example"] |= {"repair": {}} | ({"parts": {}} if is_own else {})
    after = edited(doc, send_predicted_rate(Draft(doc=doc)))
    assert paths(after, "repair") == (set() if is_own else {"repair.lambda12", "repair.mu21"})


@pytest.mark.parametrize("is_own", [True, False])
def test_lives_sent_from_an_example_are_example_values(is_own):
    doc = opened("tram-history", **({"from_example": {"failures": {}}} if is_own else {}))
    element = {"id": "A", "life": {"family": "exponential", "mean": 9}, "source": "a file"}
    after = edited(doc, marked_edit(doc, {"elements": [element]}))
    lives = {"cycle.elements.0.life.family", "cycle.elements.0.life.mean"}
    assert paths(after, "cycle") == (set() if is_own else lives)
