"""The PDF's first page and annex, for a cycle that rests on stored records."""

import datetime
import re
from dataclasses import replace

import pytest

from dashboard.features.cycle.analysis import CYCLE
from dashboard.files.scenario_file import checked, document
from dashboard.wording.language import using_language
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.report import Cover, items, pdf
from dashboard.workspace.transfers.update_from_records import updated_scenario
from models.cycle.review import most_by_chance
from tests.dashboard.workspace.helpers import import_orders
from tests.dashboard.workspace.test_report import COVER, made, pages

FIRST = datetime.date(2023, 1, 1)
DOOR = {"id": "Door", "severity": 0.5, "cost": 50, "failure_cost": 100, "source": "a file"}
DOOR["life"] = {"family": "exponential", "mean": 100}
TYPED = {"cost_unit": "PLN", "vehicles": 10, "elements": [DOOR | {"current": 365, "at_most": 73}]}
JARGON = r"(?i)weibull|lognormal|confidence|\bRT\b|deviation|percentile|\bfitted"
HINTS = r"\b(Tick|Enter|Choose|Type the|[Tt]ab)\b|Least cost”|under (Costs|Units)|among the inputs"


@pytest.fixture
def stored(empty_database, as_planner):
    """Store a door's failure for 100 PLN every fifth day, and a seat's for 7 PLN."""

    def put(days):
        lines = ["vehicle,date,component,status,cost [PLN]"]
        for turn, day in enumerate(range(0, days, 5)):
            start = f"T{turn * turn % 7},{FIRST + datetime.timedelta(day)}"
            lines += [f"{start},Door,failure,100", f"{start},Seat,failure,7"]
        import_orders("\n".join(lines).encode())
        cycle = {"cost_unit": "PLN", "elements": [DOOR]}
        return updated_scenario(checked({"cycle": cycle}), "North")[0]

    return put


def paper(cycle):
    return CYCLE.paper(CYCLE.solved(cycle))


def test_last_years_actual_is_kept_in_the_scenario_and_compared_part_for_part(stored):
    cycle = checked(document(stored(800))).cycle
    rows = {row[0]: [cell.value for cell in row[1:4]] for row in paper(cycle).table.rows}
    # 365 days hold 73 orders of each kind.
    assert rows["Cost of the parts in the plan [PLN]"][0] == 7300
    assert [label for label in rows if "PLN" in label] == ["Cost of the parts in the plan [PLN]"]
    assert rows["Failures of the parts in the plan"][0] == 73
    assert "North, import 1" in paper(cycle).basis[0]


def plain(*texts):
    return " ".join(texts).replace("\N{NO-BREAK SPACE}", " ")


def test_the_parts_outside_the_plan_are_named_and_not_counted(stored):
    found = paper(stored(800).cycle)
    said = plain(found.topics["Outside the plan"])
    assert "Seat (511 PLN, failures: 73). All work on the fleet cost 7,811 PLN last year." in said
    total = float(said.split()[-2].replace(",", ""))
    assert total == pytest.approx(found.table.rows[0][3].value + 511, rel=1e-3)
    assert "failures used, of the plan's parts only" in found.basis[0]


def with_a_fan(doors_today=73, **fan):
    """Doors, and a fan with no interval today. The plan renews both every 73 days."""
    fan = DOOR | {"id": "Fan", "at_most": 73, "proposed": {"component": "Fan"}} | fan
    elements = [DOOR | {"current": doors_today, "at_most": 73}, fan]
    return checked({"cycle": TYPED | {"elements": elements}}).cycle


def test_cycle_and_the_paper_count_a_part_that_runs_to_failure_alike():
    # Five renewals at 50 PLN on ten vehicles, on top of the doors' 6,150 and the fans' 3,650.
    cycle = with_a_fan()
    found, answer = paper(cycle), CYCLE.answer(CYCLE.solved(cycle))
    assert "2,500 PLN (26 %) a year more" in plain(found.consequence)
    assert "250 PLN (26 %) a year more per vehicle, 2,500 PLN for the fleet" in plain(answer.detail)
    assert plain(answer.figures[1].hint) == "per vehicle; today: 980 PLN"
    assert "Most of the rise: Fan from 3,650 to 6,150 PLN." in plain(found.worse[0])


def test_a_part_that_gets_much_dearer_is_named_though_the_whole_gets_cheaper():
    found = paper(with_a_fan(doors_today=10))
    assert "Cost a year" in plain(*found.better)
    assert "Much dearer a year: Fan from 3,650 to 6,150 PLN." in plain(*found.worse)


@pytest.mark.parametrize(
    ("proposed", "words"),
    [
        ({"component": "Fan"}, "More failures a year: Fan from 36.5 to"),
        (None, "than with no planned work: Fan from 36.5 to"),
    ],
)
def test_more_failures_of_a_part_with_no_interval_today_are_worse(proposed, words):
    # New parts fail more often than old ones, so renewal adds failures.
    life = {"family": "weibull", "mean": 100, "sd": 150}
    assert words in plain(*paper(with_a_fan(life=life, proposed=proposed)).worse)


def test_a_lower_rating_with_the_same_failures_is_no_gain():
    door = DOOR | {"current": 365, "at_most": 30}
    found = paper(checked({"cycle": TYPED | {"elements": [door]}}).cycle)
    assert found.better == []
    assert "Rated a lower risk, but not shown to fail less often: Door." in found.doubts
    risk = found.changes[0].table.rows[1][2]
    assert (risk, risk.status) == ("acceptable", "neutral")


@pytest.mark.parametrize(
    ("failures", "visits", "words"),
    [
        (3, 6, "fewer failures (30 a year instead of 36.5). It would have more visits (60 a year"),
        (4, 5, "a year less. It would have more failures (40 a year instead of 36.5)."),
        (3, 4, "fewer failures (30 a year instead of 36.5), visits (40 a year instead of 50)."),
    ],
)
def test_a_cheaper_plan_is_told_with_what_it_has_less_and_more_of(failures, visits, words):
    solved = CYCLE.solved(checked({"cycle": TYPED}).cycle)
    plans = solved.results.plans
    other = {"yearly_cost": 500, "failures_per_year": failures, "visits_per_year": visits}
    cheapest = plans.whole_vehicle.optimum.model_copy(update=other)
    whole = plans.whole_vehicle.model_copy(update={"cheapest": cheapest})
    plans = plans.model_copy(update={"whole_vehicle": whole})
    solved = replace(solved, results=solved.results.model_copy(update={"plans": plans}))
    assert words in plain(*CYCLE.paper(solved).basis)


def test_an_actual_is_not_compared_with_other_parts_or_another_currency(stored):
    cycle = document(stored(800))["cycle"]
    for changed in ({"cost_unit": "EUR"}, {"elements": [*cycle["elements"], DOOR | {"id": "X"}]}):
        table = paper(checked({"cycle": cycle | changed}).cycle).table
        assert table.rows[0][1].value is None
        assert "cannot be compared" in table.note


def test_less_than_a_year_of_records_gives_no_actual(stored):
    assert "Last year's actual is not known" in paper(stored(300).cycle).table.note


def test_more_money_for_the_same_failures_is_said_first():
    # A constant failure rate: 3.65 failures a vehicle, with one renewal a year or with five.
    first, annex, *_rest = pages(made(checked({"cycle": TYPED}), "pdf"))
    assert "The cost to approve is 6,150 PLN in an average year, for the whole fleet." in first
    assert "costs 2,000 PLN (48 %) a year more, for about the same number of failures" in first
    assert "Morning cover Unknown" in first
    assert "Approved by" in first
    assert "Interval [days] 365 73" in annex
    assert "Failures a year, whole fleet 36.5 36.5" in annex
    assert "Look again: After 6 months" in annex
    assert "expected in those 6 months if the new plan works: 18 (whole fleet)" in annex


def test_the_count_that_calls_for_another_look_is_poissons():
    # For a mean of 2, P(X ≤ 4) = 0.947 and P(X ≤ 5) = 0.983.
    assert (most_by_chance(2), most_by_chance(0)) == (5, 0)


def test_no_jargon_comes_before_the_appendix_and_no_hint_anywhere():
    texts = pages(made(EXAMPLES["tram"].scenario(), "pdf"))
    signed, appendix = " ".join(texts).split("Technical appendix")
    assert re.findall(JARGON, signed) == []
    assert re.findall(HINTS, signed + appendix) == []
    assert "Mean life [days]" in appendix
    assert all("Draft" in text for text in texts)


@pytest.mark.parametrize(("code", "draft"), [("en", "Draft"), ("pl", "Projekt")])
def test_only_the_version_in_force_is_no_draft(code, draft):
    signed = COVER.model_copy(update={"approver": "director", "approved_on": COVER.date})
    with using_language(code):
        scenario = checked({"bays": document(EXAMPLES["published"].scenario())["bays"]})
        (before,), (after,) = (
            pages(made(scenario, "pdf", cover, one_page=True)) for cover in (COVER, signed)
        )
    assert (draft in before, draft in after) == (True, False)
    assert "director, 4" in after


def test_a_computers_account_is_no_author():
    assert [Cover.of(author=name).author for name in ("root", "ola")] == ["", "ola"]


def test_an_answers_figures_stay_on_one_page_with_their_labels(monkeypatch):
    answer = {"kind": "answer", "title": "A", "sentence": "B", "detail": "C", "note": ""}
    answer |= {"verdict": {"text": "D", "status": "good"}, "warnings": [], "table": None}
    answer |= {
        "figures": [{"label": "Mornings", "text": "123456", "hint": "Likely"}],
        "chart": None,
    }
    body = []
    # Each page is fuller by a line, so that some page would end among the figures.
    for lines in range(48, 64):
        body += [items.heading("E", new_page=True), items.text("F\n" * lines, "G"), answer]
    monkeypatch.setattr(pdf, "_inputs", lambda *_given: body)
    texts = pages(made(checked({"cycle": TYPED}), "pdf"))
    assert sum("123456" in text for text in texts) == 16
    assert all(("Mornings" in text) == ("123456" in text) == ("Likely" in text) for text in texts)
