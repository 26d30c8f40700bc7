"""The forecast's answer on its page, in the Overview, in a comparison and in a report."""

import datetime
import io
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from dashboard.features.forecast.analysis import FORECAST
from dashboard.features.forecast.applying import apply_option
from dashboard.features.forecast.findings.helps import options_table, today_table
from dashboard.files.scenario_file import checked
from dashboard.ui.requests import Draft
from dashboard.wording.problems import InputError
from dashboard.workspace import comparison, overview
from dashboard.workspace.comparison import Case
from dashboard.workspace.report.contents import Cover, Report
from dashboard.workspace.report.spreadsheet import report_workbook
from dashboard.workspace.resting import solved_section
from dashboard.workspace.solving import SolveRequest, solve_section
from dashboard.workspace.transfers.start_forecast import StartRequest, start_forecast
from models.forecast.results import Estimate

BRAKE = {
    "id": "B",
    "life": {"family": "weibull", "mean": 300, "sd": 90},
    "severity": 0.25,
    "cost": 100,
    "failure_cost": 900,
}


def depot(required=2, cycle=(BRAKE,), last="2099-01-01", **repair):
    task = {"id": "P", "every_days": 90, "hours": 2, "renews": [one["id"] for one in cycle]}
    vehicles = [{"id": str(at), "last": {"P": {"date": last}}} for at in range(4)]
    workshop = {"start": "2099-01-05", "bays": 1, "max_out": 1}
    return {
        "cycle": {"elements": list(cycle)},
        "schedule": workshop | {"tasks": [task], "vehicles": vehicles},
        "forecast": {
            "required": required,
            "runs": 40,
            "elements": [{"id": "B", "repair_hours": 6, **repair}],
        },
    }


def page(doc, **more):
    request = SolveRequest(section="forecast", inputs=doc["forecast"], needed=doc, **more)
    return solve_section(request)


def short_of_parts():
    failing = BRAKE | {"life": {"family": "exponential", "mean": 60, "sd": 60}}
    return depot(3, [failing], spares=1, turnaround_days=20)


def test_an_estimate_comes_first_and_only_the_full_answer_is_green():
    quick, full = page(depot(), quick=True), page(depot())
    assert (quick["rough"], quick["answer"]["verdict"]["status"]) == (True, "neutral")
    assert (full["rough"], full["answer"]["verdict"]["status"]) == (False, "good")
    assert full["answer"]["sentence"].startswith("The plan holds: 2 of 4 vehicles are ready")


@pytest.mark.parametrize(
    ("doc", "reason"),
    [
        (depot(cycle=[BRAKE | {"assumed": True}]), "Cycle, marked “Provisional”"),
        (depot(1, last="2098-09-01"), "Schedule, marked “Overdue”"),
        (depot(cycle=[BRAKE, BRAKE | {"id": "Door"}]), "too good: Door"),
        (depot(cycle=[BRAKE | {"failure_cost": None}]), "no failure cost for B"),
        (depot() | {"from_example": {"schedule": {"bays": 1}}}, "Schedule has example values"),
        (depot(proposed={"repair_hours": 6, "orders": 2}), "fewer than 5 orders: B"),
    ],
)
def test_a_doubt_in_what_it_rests_on_is_named_and_takes_the_green_away(doc, reason):
    doc = doc | {"forecast": doc["forecast"] | {"wanted_cover": 0.8}}
    answer = page(doc)["answer"]
    assert answer["verdict"]["status"] == "warning"
    assert reason in " ".join(answer["warnings"])
    assert Case.of("", checked(doc)).answer("forecast").verdict.status == "warning"


def test_a_requirement_above_the_fleet_is_said_plainly():
    answer = page(depot(5))["answer"]
    assert answer["sentence"] == "The fleet is too small: 5 are required, and it has 4."
    assert answer["verdict"]["status"] == "bad"


def test_a_missing_section_is_linked_and_stops_only_the_forecast():
    doc = depot() | {"schedule": None}
    assert page(doc)["links"][0]["commands"]["reveal"] == "schedule"
    cards = {one["title"]: one for one in overview.cards(Draft(doc=doc))["cards"]}
    planned = overview.planned_cards(Draft(doc=doc))["cards"]
    assert planned["forecast"]["verdict"]["text"] == "No answer"
    assert cards["Cycle"]["verdict"]["status"] == "good"
    content = report_workbook(Report.of(checked(doc), Cover.of(author="")))
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    assert any(row[0] == "Forecast" and "from a schedule" in row[2] for row in rows)


def test_the_best_change_is_named_and_its_button_makes_it():
    doc = short_of_parts()
    detail = page(doc)["answer"]["detail"]
    assert "waiting for a part" in detail
    solved = solved_section(doc, "forecast")
    options = {one.change: one for one in solved.results.helps.options}
    assert dict(apply_option(solved, options["bay"])["edit"]) == {"schedule.bays": 2}
    stock = dict(apply_option(solved, options["spares"])["edit"])
    assert stock["forecast.elements.0.spares"] > 1
    assert "What helps most is more spares" in detail
    vehicles = dict(apply_option(solved, options["vehicle"])["edit"])["schedule.vehicles"]
    assert (
        len(checked({"schedule": doc["schedule"] | {"vehicles": vehicles}}).schedule.vehicles) == 5
    )


def test_changes_that_cannot_be_told_apart_share_a_place():
    solved = solved_section(short_of_parts(), "forecast")
    helps = solved.results.helps
    options = [
        one.model_copy(update={"rank": rank})
        for one, rank in zip(helps.options, [1, 1, 3, None], strict=True)
    ]
    results = solved.results.model_copy(
        update={"helps": helps.model_copy(update={"options": options})}
    )
    rows = options_table(replace(solved, results=results)).rows
    assert [row[1] for row in rows] == ["1, tied", "1, tied", "3", "no clear gain"]


def test_a_comparison_follows_the_schedule_and_ranks_nothing_within_the_margin():
    doc = short_of_parts()
    longer = doc | {"schedule": doc["schedule"] | {"hours_per_day": 8.1}}
    cases = comparison.differing([Case.of("", checked(one)) for one in (doc, longer)])
    changes = {row[0]: row[-1] for row in comparison.results_table(cases).rows}
    assert "within the margin" in changes["Availability: the fleet, in 365 days [%]"]


def test_starting_asks_only_for_what_is_lacking():
    doc = depot(cycle=[BRAKE, BRAKE | {"id": "D"}, BRAKE | {"id": "E"}])
    fresh = doc | {"forecast": None}

    def asked(doc):
        return [one["key"] for one in start_forecast(StartRequest(doc=doc))["ask"]["entries"]]

    assert asked(fresh) == ["required", "hours", "hours:B", "hours:D", "hours:E"]
    assert asked(doc) == ["hours", "hours:D", "hours:E"]
    answers = {"required": "3", "hours": "2,5", "hours:D": "4"}
    made = dict(start_forecast(StartRequest(doc=fresh, answers=answers))["edit"])["forecast"]
    assert (made["required"], [one["repair_hours"] for one in made["elements"]]) == (
        3,
        [2.5, 4, 2.5],
    )
    with pytest.raises(InputError, match="repair: B: A value is needed"):
        start_forecast(StartRequest(doc=fresh, answers={"required": "3"}))


def test_days_that_are_short_are_named_though_the_year_is_covered():
    doc = depot(4, [BRAKE | {"life": {"family": "weibull", "mean": 9000, "sd": 90}}])
    # Twenty hours keep the one vehicle that is due in its bay for two more mornings.
    doc["schedule"]["tasks"][0] |= {"every_days": 1000, "hours": 20}
    doc["schedule"]["hours_per_day"] = 8
    due = datetime.date(2099, 1, 5) - datetime.timedelta(1000)
    doc["schedule"]["vehicles"][0]["last"]["P"]["date"] = str(due)
    answer = page(doc)["answer"]
    assert answer["sentence"].startswith("The plan holds, but not every day")
    assert answer["verdict"]["status"] == "warning"
    assert "5 Jan 2099 – 7 Jan 2099: at worst about 3 are ready" in str(answer["warnings"])
    assert "schedule" not in [step["commands"]["reveal"] for step in answer["steps"]]


def test_a_fleet_that_is_larger_than_needed_is_told_what_would_do():
    assert "would do." in page(depot())["answer"]["detail"]
    assert "would do." not in page(depot(5))["answer"]["detail"]


def against_today(availability, late_days):
    """A forecast whose cover rises from 95.6 % to 96.5 %, at 97.3 % and 447 days late today."""
    solved = solved_section(depot(cycle=[BRAKE | {"current": 120}]), "forecast")
    helps = solved.results.helps
    found = helps.against_today

    def regime(cover, available, late):
        shares = {"morning_cover": cover, "availability": available}
        shares = {key: Estimate(mean=mean, margin=0.001) for key, mean in shares.items()}
        return found.today.model_copy(update=shares | {"late_days": late})

    changes = {
        "today": regime(0.956, 0.973, 447),
        "new": regime(0.965, availability, late_days),
        "gain": found.gain.model_copy(update={"morning_cover": Estimate(mean=0.009, margin=0.002)}),
    }
    helps = helps.model_copy(update={"against_today": found.model_copy(update=changes)})
    return replace(solved, results=solved.results.model_copy(update={"helps": helps}))


def test_the_paper_gives_losses_as_it_gives_gains_in_the_appendixs_figures():
    solved = against_today(0.969, 739)
    paper, rows = FORECAST.paper(solved), today_table(solved).rows
    assert paper.better == ["Mornings covered over a year: from 95.6\xa0% to 96.5\xa0%."]
    assert paper.worse == [
        "Availability over a year: from 97.3\xa0% to 96.9\xa0%.",
        "Days late, with both plans scheduled anew: from 447 to 739.",
    ]
    assert [rows[at][1:] for at in (0, 1, 4)] == [
        ["95.6\xa0%", "96.5\xa0%", "+0.9 ± 0.2"],
        ["97.3\xa0%", "96.9\xa0%", "−0.4 ± 0.2"],
        ["447", "739", "+292"],
    ]


def test_the_paper_leaves_out_what_chance_explains():
    paper = FORECAST.paper(against_today(0.972, 400))
    assert paper.worse == []
    assert paper.better[1:] == ["Days late, with both plans scheduled anew: from 447 to 400."]
