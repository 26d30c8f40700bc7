import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.findings.failures import failures_table
from dashboard.features.cycle.findings.intervals import risk_table, work_list
from dashboard.features.cycle.findings.levels import levels_table
from dashboard.features.cycle.findings.plans import plans_table
from dashboard.ui.charts.for_plotly import figure
from models.cycle import Cycle
from tests.models.test_whole_input_range import AMOUNTS, cycles, magnitudes, optional


def element(name="a", **more):
    """Its new interval is 91 days, and it fails 3.65 times a year under any plan."""
    life = {"family": "exponential", "mean": 100}
    return {"id": name, "life": life, "severity": 0.5, "cost": 91} | more


def solved(*elements, **settings):
    return CYCLE.solved(Cycle(elements=list(elements), **settings))


def detail(*elements, **settings):
    return CYCLE.answer(solved(*elements, **settings)).detail.replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize(
    ("current", "words", "today"),
    [
        (365, "costs 274 min (60 %) a year more per vehicle, 548 min for the fleet of 2", "456"),
        (45.5, "saves 365 min (33 %) a year per vehicle, 730 min for the fleet of 2", "1,095"),
        (91, "about the same", "730"),
    ],
)
def test_the_answer_says_how_the_cost_compares_with_today(current, words, today):
    given, fleet = (
        element(current=current, failure_cost=100),
        {"start": "2027-01-01", "vehicles": 2},
    )
    text = detail(given, fleet=fleet)
    assert words in text
    assert "little or nothing for a (failures a year: 3.65 with it, 3.65 without)" in text
    hazards, cost, *_others = CYCLE.answer(solved(given, fleet=fleet)).figures
    assert (hazards.text, hazards.hint) == ("0", f"today: {int(current > 91)}")
    assert (cost.text.split()[0], cost.hint.split()[-2]) == ("730", today)


def test_a_saving_names_the_yearly_use_that_it_rests_on():
    fleet = {"start": "2027-01-01", "vehicles": 1, "use_per_day": 10}
    found = solved(element(current=50, failure_cost=100), unit="km", fleet=fleet)
    assert "a year is 3,650\N{NO-BREAK SPACE}km" in CYCLE.answer(found).figures[-1].hint


def test_the_tables_give_the_latest_date_and_the_chance_of_failing_first():
    found = solved(element())
    # The risk reaches 1.6 at F = 0.6, so at 100 ln 2.5 = 91.63 days; F(91) = 0.597.
    assert work_list(found).rows[0][1:3] == ["every 91 days", "91.6 days"]
    risks = risk_table(found)
    failing = risks.rows[0][risks.columns.index("Fail before renewal [%]")]
    assert failing.value == pytest.approx(59.75, abs=0.01)


def test_the_verdict_follows_the_name_and_hazards_have_a_column_only_if_named():
    assert risk_table(solved(element())).columns[:4] == ["ID", "Element", "Zone", "Risk"]
    named = risk_table(solved(element(hazard="Fire")))
    assert (named.columns[2:4], named.rows[0][2]) == (["Hazard", "Zone"], "Fire")


def test_a_missing_failure_cost_is_never_a_saving():
    elements = [element(current=10), element("b", current=10, failure_cost=5)]
    assert "per vehicle" not in detail(*elements)
    assert "unknown until every failure has its cost" in detail(*elements)
    assert [row[4].value for row in plans_table(solved(*elements)).rows] == [None] * 3
    answer = CYCLE.answer(solved(*elements, objective="cost"))
    assert answer.verdict == "Provisional"
    assert "No failure cost is given for: a." in answer.warnings[0]


def test_a_partial_plan_is_compared_on_its_own_elements():
    text = detail(element(current=91, failure_cost=100), element("b"))
    assert "1 of 2" in text
    assert "about the same as today's" in text


def test_without_a_use_the_answer_asks_for_it_and_gives_the_cost_per_km():
    found = solved(element(current=50, failure_cost=100), unit="km", objective="cost")
    answer = CYCLE.answer(found)
    assert "enter the use in a year" in answer.detail
    assert (answer.figures[2].label, answer.figures[2].text.split()) == (
        "Cost per km",
        ["2", "min"],
    )


def test_the_table_says_where_renewal_prevents_nothing():
    lives = {
        name: {"family": "weibull", "shape": shape, "scale": 100}
        for name, shape in [("w", 3), ("f", 0.6)]
    }
    table = failures_table(solved(element(), *(element(name, life=lives[name]) for name in lives)))
    assert [row[-1] for row in table.rows] == [
        "prevents nothing",
        "prevents failures",
        "adds failures",
    ]
    assert "prevents no failures of: a, f." in table.note


def test_the_second_level_buys_the_work_that_it_spares():
    slow = element("b", life={"family": "exponential", "mean": 200}, failure_cost=0)
    table = levels_table(solved(element(failure_cost=0), slow, objective="cost", max_levels=1))
    assert [row[1].value for row in table.rows] == pytest.approx([730, 547.5])
    assert table.rows[1][2] == "25"


@pytest.mark.parametrize(
    ("given", "settings", "keys"),
    [
        ({}, {}, "work risk plans failures rt"),
        ({"current": 5}, {"max_levels": 2}, "work risk plans failures levels rt"),
        ({"failure_cost": 5}, {"objective": "cost"}, "work risk plans failures cost"),
    ],
)
def test_a_tab_appears_once_its_inputs_exist(given, settings, keys):
    found = solved(element(**given), **settings)
    assert [panel.key for panel in CYCLE.panels if panel.applies(found)] == keys.split()


SPANS = optional(magnitudes(1e-9, 1e15))
MORE = st.fixed_dictionaries({"current": SPANS, "failure_cost": optional(AMOUNTS)})
SETTINGS = st.fixed_dictionaries(
    {
        "objective": st.sampled_from(["risk", "cost"]),
        "max_levels": optional(st.integers(1, 20)),
        "visit_cost": optional(AMOUNTS),
        "unit": st.sampled_from(["day", "km", "hour", "cycle"]),
        "units_per_year": SPANS,
    }
)


@given(cycles(), SETTINGS, st.lists(MORE, min_size=4, max_size=4))
def test_every_cycle_is_solved_worded_and_charted(inputs, settings, more):
    elements = [one | extra for one, extra in zip(inputs["elements"], more, strict=False)]
    found = CYCLE.solved(Cycle(**inputs | settings | {"elements": elements}))
    results = found.results
    json.dumps(results.model_dump(), allow_nan=False)
    assert len(results.levels) <= (settings["max_levels"] or 4)
    for shorter, longer in zip(results.levels, results.levels[1:], strict=False):
        ratio = longer.interval / shorter.interval
        assert ratio == pytest.approx(round(ratio), rel=1e-12)
    for one in results.elements:
        assert one.obstacle or one.interval <= one.limit * (1 + 1e-12)
        assert one.prevented <= 1
        assert (one.failures_per_year is None) == (found.inputs.yearly_use() is None)
    assert CYCLE.answer(found).detail
    for panel in [CYCLE.main, *CYCLE.panels]:
        if panel.applies(found):
            assert all(
                len(row) == len(table.columns)
                for table in panel.built_tables(found)
                for row in table.rows
            )
            if chart := panel.chart(found):
                json.dumps(figure(chart), allow_nan=False)
