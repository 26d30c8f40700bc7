import numpy as np
import pytest

from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.examples import fitted_history
from dashboard.features.failures.page import PAGE
from dashboard.features.failures.repairs import cumulative_failures
from dashboard.features.failures.tables import components_table, life_bounds_table
from models.fitting.readings import fit_readings
from models.fitting.section import Failures
from tests.models.fitting.histories import sample_of, simulated


def solved(after_failure="replaced", **truth):
    sample = sample_of(simulated(1, assets=100, **truth))
    return FAILURES.solved(Failures(components=[fit_readings(sample, after_failure)]))


def ticked(found):
    return PAGE.shown(FAILURES.main, found)[0]["ticked"]


def test_a_patched_part_is_not_said_to_fail_early_without_the_caveat():
    found = solved(repaired=True)
    answer = FAILURES.answer(found)
    assert answer.sentence == "First check whether failed parts were replaced or only repaired."
    assert answer.verdict.status == "warning"
    assert components_table(found).rows[0][-1] == "in doubt"
    assert ticked(found) == []
    (switch,) = PAGE.actions(found)
    assert ("failures.components.0.after_failure", "repaired") in switch["commands"]["edit"]


def test_read_as_repaired_it_is_recommended():
    found = solved("repaired", repaired=True)
    assert FAILURES.answer(found).detail == "Pads."
    assert (ticked(found), PAGE.actions(found)) == ([0], [])


def test_the_ticked_components_are_those_of_the_headline():
    found = FAILURES.solved(Failures.model_validate(fitted_history()))
    names = [found.inputs.components[row].name for row in ticked(found)]
    assert len(names) == 5
    assert FAILURES.answer(found).detail == ", ".join(names) + "."


@pytest.mark.parametrize("repaired", [True, False])
def test_only_the_true_reading_follows_the_recorded_failures(repaired):
    series = {one.name: one for one in cumulative_failures(solved(repaired=repaired)).series}
    seen = series["Recorded (Nelson)"]
    misses = [
        np.abs(np.interp(seen.x, line.x, line.y) - seen.y).max()
        for line in (series["Fit, if replaced"], series["Fit, if only repaired"])
    ]
    assert misses[repaired] < 0.03 * seen.y[-1]
    assert misses[repaired] < misses[not repaired]


def test_a_life_bound_is_worded_and_never_rounded_up():
    stored = solved(repaired=False).inputs.model_dump()
    stored["components"][0]["life_bounds"] = [{"share": 0.1, "lower": 31.29}]
    table = life_bounds_table(FAILURES.solved(Failures.model_validate(stored)))
    assert "no more than 10 in 100 fail within 31.2 days" in table.note
