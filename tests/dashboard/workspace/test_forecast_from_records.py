"""Stored records propose a forecast's repair hours, and check it against their last year."""

import json

import numpy as np
import pytest

from dashboard.cli import main
from dashboard.features.forecast import past
from dashboard.features.forecast.analysis import FORECAST
from dashboard.files.scenario_file import checked, document
from dashboard.ui.requests import Draft
from dashboard.wording.problems import InputError
from dashboard.workspace.resting import solved_section
from dashboard.workspace.transfers.look_back import check_against_past
from dashboard.workspace.transfers.records_to_forecast import with_proposals
from dashboard.workspace.transfers.update_dialog import preview_update
from dashboard.workspace.transfers.update_from_records import updated_scenario
from models.records.tables import date_of
from tests.dashboard.workspace.helpers import import_orders
from tests.models.records.made_orders import ZERO

pytestmark = pytest.mark.usefixtures("empty_database", "as_planner")

LIFE = {"life": {"family": "exponential", "mean": 50}, "severity": 0.25, "cost": 10}
DOC = {
    "cycle": {"elements": [{"id": key, "failure_cost": 100} | LIFE for key in ("Door", "Brake")]},
    "schedule": {"start": "2027-01-04", "bays": 3, "vehicles": [{"id": f"T{n}"} for n in range(5)]},
}
DOC["schedule"]["tasks"] = [{"id": "P", "every_days": 900, "hours": 1, "renews": ["Door"]}]
# Without a last service all five would be called in on the first morning, leaving none ready.
for vehicle in DOC["schedule"]["vehicles"]:
    vehicle["last"] = {"P": {"date": "2027-01-01"}}
ROWS = {"required": 1, "runs": 20, "elements": [{"id": "Door"}, {"id": "Brake"}]}
TYPED = ROWS | {"elements": [row | {"repair_hours": 1} for row in ROWS["elements"]]}


def put(first, last, every=10, labour=(2, 6)):
    """Doors have labour hours and brakes only downtime. Five trams take turns to fail."""
    lines = ["vehicle,date,component,status,cost,labour hours,downtime [h]"]
    for turn, day in enumerate(range(first, last, every)):
        start = f"T{turn % 5},{date_of(ZERO - 1500 + day + turn % 3)}"
        lines += [
            f"{start},Door,failure,100,{labour[turn % 2]},30",
            f"{start},Brake,failure,50,,20",
        ]
    import_orders("\n".join(lines).encode())


def test_labour_hours_are_proposed_and_downtime_is_only_a_hint():
    put(0, 200)
    door, brake = with_proposals(DOC, ROWS, notes := [])["elements"]
    assert door["repair_hours"] == 4
    assert door["repair_cv"] == round(np.std([2, 6] * 10, ddof=1) / 4, 2)
    assert "repair_hours" not in brake
    assert brake["proposed"]["downtime_hours"] == 20
    assert "Brake (at most 20" in notes[0]


def test_an_update_follows_the_records_and_keeps_what_was_typed():
    put(0, 200)
    section = with_proposals(DOC, ROWS, [])
    section["elements"][0]["repair_cv"] = 2
    section["elements"][1]["repair_hours"] = 7
    put(200, 400, labour=(8, 8))
    asked = preview_update(Draft(doc=DOC | {"forecast": section}))["ask"]
    assert any(row[-2:] == ["4", "6"] for table in asked["shown"] for row in table["rows"])
    after, _notes = updated_scenario(checked(DOC | {"forecast": section}), "North")
    door, brake = after.forecast.elements
    assert (door.repair_hours, door.repair_cv, brake.repair_hours) == (6, 2, 7)


def test_a_missed_year_turns_the_verdict_amber_until_an_update_checks_afresh():
    put(0, 730)
    put(730, 1095, every=3)
    doc = DOC | {"forecast": TYPED}
    assert FORECAST.answer(solved_section(doc, "forecast")).verdict.status == "good"
    outcome = dict(check_against_past(Draft(doc=doc))["edit"])["forecast.look_back"]
    scenario = checked(doc | {"forecast": TYPED | {"look_back": outcome}})
    assert scenario.forecast.look_back.total.failures.side == "above"
    answer = FORECAST.answer(solved_section(document(scenario), "forecast"))
    assert answer.verdict.status == "warning"
    assert past.doubt(scenario.forecast) == answer.warnings[0]
    put(1095, 1200)
    after, _notes = updated_scenario(scenario, "North")
    assert after.forecast.look_back.last > scenario.forecast.look_back.last


def test_the_command_prints_the_check_or_says_what_is_lacking(capsys):
    with pytest.raises(InputError, match="no stored records"):
        check_against_past(Draft(doc=DOC | {"forecast": TYPED}))
    put(0, 400)
    assert main(["records", "look-back", "North"]) == 2
    assert "a year and a half" in capsys.readouterr().err
    put(400, 900)
    assert main(["records", "look-back", "North"]) == 0
    total = json.loads(capsys.readouterr().out)["total"]
    assert (total["failures"]["actual"], total["cost"]["actual"]) == (74, 37 * 150)
    assert total["failures"]["mean"] == pytest.approx(73, rel=0.05)
