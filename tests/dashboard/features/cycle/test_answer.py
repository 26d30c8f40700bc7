import itertools
import math
import re

import pytest

from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.examples import tram_depot
from dashboard.features.cycle.findings import calendar
from dashboard.features.cycle.findings.advice import advice_table
from dashboard.features.cycle.findings.evidence import evidence_table
from dashboard.features.cycle.findings.failures import recorded_table
from dashboard.features.cycle.findings.intervals import risk_table, work_list
from dashboard.features.cycle.findings.plans import partial_table, plans_table
from dashboard.features.cycle.page import PAGE
from dashboard.ui.input_tables import worded
from dashboard.wording.language import LANGUAGES, using_language
from models.cycle import Cycle

# It wears out, so renewal helps. 60 in a hundred fail by 100 (ln 2.5)^¼ = 97.8 days.
WEARING = {"family": "weibull", "shape": 4, "scale": 100}


def element(name="Brakes", **more):
    return {"id": name, "life": WEARING, "severity": 0.5, "cost": 60, "failure_cost": 0} | more


def records(failures=50, lower=80, **more):
    bounds = [{"share": 0.6, "lower": lower}]
    return {"failures": failures, "longest": 150, "life_bounds": bounds} | more


def solved(*elements, **settings):
    return CYCLE.solved(Cycle(elements=list(elements), **settings))


def depot(**brakes):
    inputs = tram_depot()
    inputs["elements"][3] |= brakes
    return CYCLE.solved(Cycle(**inputs))


def said(found):
    answer = CYCLE.answer(found)
    text = " ".join([answer.sentence, answer.detail, *answer.warnings])
    return text.replace("\N{NO-BREAK SPACE}", " ")


def column(table, heading):
    place = table.columns.index(heading)
    return [row[place] for row in table.rows]


def test_good_records_are_green_with_both_limits_and_the_price_of_caution():
    found = solved(element(evidence=records()))
    assert CYCLE.answer(found).verdict.status == "good"
    assert "Brakes 80 days (best estimate 97.8 days)" in said(found)
    # The least RT takes the whole limit: 60 × 365 × (1/80 − 1/97) = 48.
    assert "costs 48 min a year per vehicle" in said(found)


@pytest.mark.parametrize(
    ("evidence", "settings", "reason"),
    [
        (records(failures=3), {}, "only 3 failures"),
        (records(longest=40), {}, "longer than any life on record"),
        (records(life_bounds=[]), {}, "too few for so strict a limit"),
        (records(failed_shares=[{"age": 20, "share": 0.7}]), {}, "more failed by this interval"),
        (records(), {"cautious": False}, "longer than the records support"),
        (records(fitted_as=WEARING | {"scale": 50}), {}, "not the one that the records gave"),
    ],
)
def test_thin_evidence_is_amber_and_names_the_element(evidence, settings, reason):
    found = solved(element(evidence=evidence), **settings)
    verdict = CYCLE.answer(found).verdict
    assert (verdict, verdict.status) == ("Thin evidence: Brakes", "warning")
    assert reason in said(found)
    assert reason in column(evidence_table(found), "Doubts")[0]


def test_limits_that_cost_nothing_extra_are_no_warning():
    found = solved(element(evidence=records(), failure_cost=5000))
    assert CYCLE.answer(found).warnings == []
    assert "costs nothing extra" in evidence_table(found).note


def test_thin_evidence_is_never_green_advice_and_a_longer_interval_can_be_refused():
    thin = element(evidence=records(failures=3), current=60)
    longer = solved(thin)
    assert column(advice_table(longer), "Advice") == ["do not lengthen"]
    assert "on thin evidence, which is not advised: Brakes." in said(longer)
    assert PAGE.actions(longer)[0]["commands"] == {"edit": [("cycle.lengthen_in_doubt", False)]}
    kept = solved(thin, lengthen_in_doubt=False)
    (advice,) = column(advice_table(kept), "Advice")
    assert (kept.results.base_interval, advice, advice.status) == (60, "renew", "warning")
    assert "not advised" not in said(kept)
    assert column(advice_table(kept), "Limit set by") == ["today's interval"]


def test_holding_one_interval_back_lengthens_no_other_on_thin_evidence():
    thin = records(failures=3)
    lives = [{"family": "weibull", "mean": mean, "sd": mean / 4} for mean in (100, 260, 420)]
    for currents in itertools.product((40, 90), (150, 200), (250, 390)):
        elements = [
            element(id=f"E{at}", life=life, evidence=thin, current=current)
            for at, (life, current) in enumerate(zip(lives, currents, strict=True))
        ]
        found = solved(*elements, lengthen_in_doubt=False).results.elements
        assert all(one.interval <= most for one, most in zip(found, currents, strict=True))


def test_a_typed_life_is_marked_and_a_fitted_one_without_its_records_is_amber():
    both = solved(element(evidence=records()), element("Doors"))
    assert "rest on no records: Doors." in said(both)
    assert CYCLE.answer(solved(element(source="faults.csv"))).verdict.status == "warning"


def test_records_that_support_no_interval_do_not_call_for_a_redesign():
    found = solved(element(evidence=records(lower=0)), element("Doors"))
    assert CYCLE.answer(found).sentence == "The records support no interval for: Brakes."
    assert column(advice_table(found), "Advice")[0] == "gather records"


def test_work_that_gains_nothing_is_said_kept_and_offered_inspection():
    found = depot()
    answer = CYCLE.answer(found)
    assert answer.verdict.status == "warning"
    assert "Brake lever mechanism (failures a year: 7.96 with it, 7.03 without)" in answer.detail
    assert answer.steps[0].to == "cycle.elements.3.inspection.warning_time"
    assert "Brake lever mechanism" in work_list(found).rows[0][3]


def test_an_inspection_is_listed_as_one_and_its_warning_time_is_a_judgement():
    found = depot(inspection={"warning_time": 30, "cost": 20})
    assert "judgement, not a measurement: Brake lever mechanism" in said(found)
    assert "Brake lever mechanism (inspect" in " ".join(column(work_list(found), "Renew"))


def test_a_hazard_brought_within_tolerance_comes_with_its_failures():
    found = solved(element(current=200, evidence=records(), after_failure="repaired"))
    # A repaired element fails (l/100)⁴ times in an interval l.
    assert "failures a year: Brakes from 29.2 to 1.87" in CYCLE.answer(found).detail


def test_a_red_hazard_gives_the_cycle_of_the_other_elements():
    found = depot(severity=1)
    inputs = tram_depot()
    del inputs["elements"][3]
    without = CYCLE.solved(Cycle(**inputs))
    answer = CYCLE.answer(found)
    assert answer.sentence == "No interval makes this tolerable: Brake lever mechanism."
    assert f"other elements every {without.results.base_interval:g} days" in answer.detail
    assert answer.steps[0].to == "cycle.elements.3.at_most"
    *levels, last = work_list(found).rows
    assert (levels, last[3]) == (work_list(without).rows, "Brake lever mechanism")
    assert "without: Brake lever mechanism" in plans_table(found).title
    assert not [one for one in CYCLE.measures(found) if "a year" in one.label]
    assert not calendar.visits_of(found)


def test_a_red_hazard_with_a_prescribed_limit_has_an_interval_and_stays_red():
    found = solved(element(severity=1, at_most=30))
    assert CYCLE.answer(found).verdict.status == "bad"
    assert "your own limit sets its interval: every 30 days" in said(found)


def test_a_longer_interval_asks_whether_todays_is_prescribed():
    assert "Brakes (from 20 to 97 days). Does the maker" in said(solved(element(current=20)))
    prescribed = solved(element(current=20, at_most=20))
    assert "Does the maker" not in said(prescribed)
    assert "about the same as today's" in said(prescribed)
    assert column(advice_table(prescribed), "Limit set by") == ["the prescribed limit"]
    assert "passes the prescribed limit" in said(solved(element(current=30, at_most=20)))


def test_a_bound_on_failures_that_no_interval_meets_says_what_can_be_reached():
    life = {"family": "exponential", "mean": 73}
    found = solved(element(life=life, max_failures_per_year=1))
    assert re.search(r"failures a year to 1; the least is 5\b", said(found))


def test_the_risk_scale_is_explained_for_each_element():
    found = solved(element(severity=0.625))
    assert "at most 35 in a hundred" in CYCLE.panel("risk").chart(found).caption
    assert column(risk_table(found), "May fail [%]") == ["35"]


def test_modelled_failures_stand_beside_recorded_ones_that_disagree():
    life = {"family": "exponential", "mean": 100}
    found = solved(element(life=life, current=50, evidence=records(recorded_rate=0.03)))
    (row,) = recorded_table(found).rows
    assert (row[1].value, row[2].value) == pytest.approx((3.65, 10.95))
    assert "do not match the records: Brakes (3.65 modelled" in said(found)


def test_cost_a_year_is_one_figure_when_some_elements_lack_todays_interval():
    found = depot(current=None)
    heading, cost = "Cost a year [min]", found.results.yearly_cost
    (measure,) = (one for one in CYCLE.measures(found) if one.label == heading)
    assert math.isclose(measure.shown.value, cost)
    assert CYCLE.answer(found).figures[1].text.split()[0] == measure.shown
    assert column(plans_table(found), heading)[0] == measure.shown
    assert heading not in partial_table(found).columns


def test_the_plans_compared_have_the_cheapest_and_what_gets_worse():
    table = plans_table(depot())
    cheapest = CYCLE.solved(Cycle(**tram_depot(), objective="cost")).results.yearly_cost
    costs = dict(zip(column(table, "Plan"), column(table, "Cost a year [min]"), strict=True))
    assert costs["Cheapest tolerable plan"].value == pytest.approx(cheapest)
    assert "Worse than today in total: failures, visits." in table.note


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "given",
    [
        {"severity": 1},
        {"severity": 1, "max_failures_per_year": 0.1},
        {"at_most": 0.5},
        {"evidence": records(failures=1, lower=0, recorded_rate=0.5), "current": 30},
        {"inspection": {"warning_time": 1e-3, "cost": 5}, "max_failures_per_year": 1e-6},
    ],
)
@pytest.mark.parametrize("others", [[], [element("Doors", current=40)]])
def test_every_panel_and_input_is_worded_whatever_stands_in_the_way(language, given, others):
    with using_language(language):
        found = solved(element(**given), *others, max_levels=2)
        assert CYCLE.answer(found).steps
        assert CYCLE.measures(found)
        assert worded(CYCLE, found.inputs).lists
        for panel in CYCLE.shown_panels(found):
            tables = panel.built_tables(found)
            assert panel.chart(found) or tables or panel.when_empty
            assert all(len(row) == len(one.columns) for one in tables for row in one.rows)
