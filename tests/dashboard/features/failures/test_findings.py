import numpy as np
import pytest

from dashboard.features.failures import charts
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.tables import families_table
from dashboard.files.scenario_file import read_scenario
from models.fitting import Sample, curves, fit_component
from models.fitting.section import Failures
from tests.machine import SAMPLES

SECTION = read_scenario((SAMPLES / "format-2.json").read_bytes()).failures
ENTERED, INSPECTED = (FAILURES.solved(SECTION, row) for row in (0, 1))


def solved(times, failed, **more):
    arrays = {key: np.array(values, float) for key, values in more.items()}
    counts = np.full(len(times), 10.0)
    sample = Sample("Pads", np.array(times, float), np.array(failed, bool), counts, **arrays)
    return FAILURES.solved(Failures(components=[fit_component(sample)]))


@pytest.mark.parametrize("draw", [charts.probability_plot, charts.survival])
def test_each_estimate_is_named_for_what_it_is(draw):
    assert draw(ENTERED).series[0].name == "Kaplan–Meier with entry ages"
    assert draw(INSPECTED).series[0].name == "Turnbull's estimate"


def test_a_curve_that_begins_late_starts_on_the_fit_and_says_so():
    chart, component = charts.survival(ENTERED), SECTION.components[0]
    failed = curves.distribution(component.family, component.fit).cdf(400)
    assert (chart.series[0].x[0], chart.series[0].y[0]) == pytest.approx((400, 100 * (1 - failed)))
    assert "only from age 400" in chart.caption


def test_the_page_says_why_intervals_have_no_test():
    assert {row[-1] for row in families_table(INSPECTED).rows} == {"no test for intervals"}
    assert any("needs the exact age" in text for text in FAILURES.answer(INSPECTED).warnings)


def test_failures_in_one_interval_are_not_called_no_failures():
    answer = FAILURES.answer(solved([90], [1], uppers=[180]))
    assert "no failures" not in str(answer).lower()
    assert answer.warnings[0].startswith("No fit for Pads, as the inspections are too far apart")


def test_wear_that_cannot_be_judged_is_not_denied():
    answer = FAILURES.answer(solved([101, 104, 900], [1, 1, 0], entries=[100] * 3))
    assert answer.sentence == "These records cannot show whether parts wear out."
