"""The monthly report, on two trams whose figures can be added up by hand."""

import base64
import datetime

import pytest
from python_calamine import CalamineWorkbook

from dashboard import store
from dashboard.cli import main
from dashboard.features.schedule import terms
from dashboard.files.scenario_file import checked
from dashboard.store import approvals, scenarios, schema
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.monthly import dialog
from dashboard.workspace.transfers.monthly.report import contents_of, monthly_report
from models import solve
from tests.dashboard.workspace.helpers import import_orders
from tests.pdfs import pdf_pages

DOOR = {"id": "Door", "life": {"family": "exponential", "mean": 50}, "severity": 0.25, "cost": 10}
P1 = {"id": "P1", "every_days": 40, "hours": 2, "orders": {"words": ["P1"]}}
DOC = {
    "name": "Plan",
    "cycle": {"cost_unit": "PLN", "elements": [DOOR]},
    "schedule": {
        "start": "2026-03-01",
        "days": 60,
        "bays": 1,
        "tasks": [P1],
        "vehicles": [{"id": "T1"}, {"id": "T2"}],
        "rests_on": {"name": "North", "basis": "date", "latest_import": 1, "revision": 1},
    },
}
FORECAST = {
    "elements": [{"id": "Door", "failures_per_year": {"mean": 36.5}}],
    "year": {"cost": {"mean": 3650}, "downtime_hours": {"mean": 365}},
    "months": [{"first": "2026-03-01", "days": 31, "cost": {"mean": 500, "low": 400, "high": 600}}],
    "gaps": {"unpriced": [], "unpriced_tasks": []},
}


@pytest.fixture(autouse=True)
def _records(empty_database, as_planner, monkeypatch):
    """T1's door fails every other day until 10 April. T2 has its P1 a day too late for March."""
    monkeypatch.setattr(terms, "today", lambda: datetime.date(2026, 6, 3))
    days = [datetime.date(2026, 1, 2) + datetime.timedelta(day) for day in range(0, 99, 2)]
    put(
        [f"T1,{day},Door,failure,100,2," for day in days]
        + ["T2,2026-03-05,#panic(),failure,5000,10,", "T1,2026-03-10,Body,planned,30,1,P1"]
        + ["T2,2026-02-10,Body,planned,30,1,P1", "T2,2026-04-01,Body,planned,30,1,P1"]
    )


def put(rows):
    header = "vehicle,date,component,status,cost [PLN],downtime [h],description"
    import_orders("\n".join([header, *rows]).encode())


def approve(doc=DOC):
    database, scenario = store.configured(), checked(doc)
    results = solve(scenario).model_dump(mode="json") | {"forecast": FORECAST}
    version = scenarios.create(database, scenario, "ola", "")
    signed = approvals.Signed(results, b"%PDF", "en")
    approvals.decide(database, version, "anna", schema.now(), "", signed)


def text_of(pdf):
    pages = pdf_pages(pdf)
    assert len(pages) <= 2
    return " ".join(pages)


def test_without_a_plan_the_figures_are_still_given(tmp_path):
    path = tmp_path / "march.xlsx"
    assert main(["records", "report", "North", "--month", "2026-03", "-o", str(path)]) == 0
    book = CalamineWorkbook.from_path(path)
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    assert "No approved plan" in sheets["Summary"][2][0]
    figures = {row[0]: row[1:] for row in sheets["Against earlier months"]}
    assert figures["Failures"] == [17, 14, 14.5]
    assert figures["Cost [PLN]"] == [6630, 1430, 1465]
    assert [row[0] for row in sheets["What failed most"][1:]] == ["Door", "#panic()"]
    assert [row[0] for row in sheets["What cost most"][1:]] == ["#panic()", "Door", "Body"]


def test_a_month_far_above_the_usual_is_an_alarm_that_names_what_rose_most():
    put(["T2,2026-03-06,Roof,planned,1000,1,"])
    contents = contents_of("North", "2026-03")
    (alarm,) = (" ".join(one.split()) for one in contents.alarms)
    assert "7,630 PLN. That is far above the monthly average of 1,465 PLN." in alarm
    assert "“#panic()”: 5,000 PLN, against a usual 0 PLN" in alarm
    assert contents.summary[0].startswith("Failures of all components: 17. The monthly average")


def test_the_plans_own_work_is_held_against_the_figures_that_were_signed():
    approve()
    contents = contents_of("North", "2026-03")
    assert contents.compared.rows == [
        ["Failures of the plan's components", "16", "3.1", "1 – 5", "above the plan"],
        ["Cost of the plan's work [PLN]", "1,630", "500", "400 – 600", "above the plan"],
        ["Downtime for the plan's work [h]", "33", "31", "–", "–"],
    ]
    printed = text_of(monthly_report("North", "2026-03", "pdf"))
    assert "Plan in force: Plan, version 1, approved by anna" in printed
    assert "#panic()" in printed


@pytest.mark.parametrize(("unit", "costs"), [("zł", ["1,630"]), ("pln", ["1,630"]), ("EUR", [])])
def test_costs_are_compared_under_any_name_of_the_same_currency(unit, costs):
    approve(DOC | {"cycle": DOC["cycle"] | {"cost_unit": unit}})
    rows = contents_of("North", "2026-03").compared.rows
    assert [row[1] for row in rows if row[0].startswith("Cost")] == costs


def test_work_done_the_next_morning_is_overdue_at_the_months_end():
    approve()
    work = contents_of("North", "2026-03").work
    assert [(row.vehicle, str(row.date)) for row in work.overdue] == [("T2", "2026-03-22")]
    assert work.overdue_table().rows[0][-1] == str(31 - 22)
    assert work.summary()[-1].startswith("Next month: 2 visits, 4")
    assert [one.vehicle for one in work.visits] == ["T2", "T1"]
    assert work.visits[1].date <= datetime.date(2026, 4, 19)


def test_a_month_before_the_plan_is_not_judged_by_it():
    approve()
    contents = contents_of("North", "2026-01")
    assert contents.compared.columns == ["Figure", "As recorded", "Planned for"]
    assert not any("Above the plan" in one for one in contents.alarms)
    assert "no record, and may be overdue (2): T1, T2" in contents.alarms[0]
    assert not any("Nothing is overdue" in one for one in contents.summary)


def test_a_plan_of_other_records_is_not_in_force_here():
    rests_on = DOC["schedule"]["rests_on"] | {"name": "South"}
    approve(DOC | {"schedule": DOC["schedule"] | {"rests_on": rests_on}})
    assert contents_of("North", "2026-03").standing.startswith("No approved plan")


def test_a_month_covered_in_part_is_never_a_good_one():
    approve()
    contents = contents_of("North", "2026-04")
    assert "only part of this month: 1 Apr 2026 – 10 Apr 2026" in contents.alarms[0]
    assert not any("average" in one for one in contents.summary)
    assert {row[-1] for row in contents.compared.rows} <= {"above the plan", "–"}
    assert contents.work.day == datetime.date(2026, 4, 10)


@pytest.mark.parametrize("month", ["2025-06", "2026-05", "2027-01"])
def test_a_month_before_between_or_after_the_exports_has_no_figures(month):
    approve()
    put(["T1,2026-06-02,Door,failure,100,2,"])
    printed = text_of(monthly_report("North", month, "pdf"))
    assert "The records do not cover this month" in printed
    assert "Failures of all" not in printed
    assert "Nothing is overdue" not in printed


def test_the_page_proposes_the_last_whole_month_and_marks_the_open_scenario():
    entries = dialog.choose_month(dialog.SetRequest(doc=DOC, name="North"))["ask"]["entries"]
    answers = {one["key"]: one["value"] for one in entries}
    assert answers == {"month": "2026-03", "plan": "open", "language": "en"}
    answers["language"] = "pl"
    request = dialog.ReportRequest(doc=DOC, name="North", answers=answers, ending="pdf")
    printed = text_of(base64.b64decode(dialog.download_month(request)["download"]["content"]))
    assert "Plan niezatwierdzony" in printed


@pytest.mark.parametrize("month", ["2026-13", "11.2026", "0001-01", ""])
def test_what_is_no_month_is_refused(month):
    with pytest.raises(InputError, match="not a month such as 2026-11"):
        contents_of("North", month)
