"""The cycle's optimum beside the recursion as it is printed, in plain Python."""

import math

import numpy as np

from benchmarks import workloads
from benchmarks.timing import against, duration, timed
from dashboard.features.cycle.examples import tram
from models.base import whole_times
from models.cycle import Cycle, solve_cycle
from models.cycle.search import best_nesting


def _plain_rt(cycle: Cycle, limits: list[float]) -> float:
    """It gets its prices from NumPy too, so that only the search differs."""
    scheme, following = cycle.scheme(), None
    pairs = sorted(zip(limits, cycle.elements, strict=True), key=lambda pair: -pair[0])
    for limit, element in pairs:
        intervals = cycle.step * np.arange(1, whole_times(cycle.step, limit) + 1)
        above = scheme.above_least(element.life, element.severity, intervals)
        table = (element.cost / np.maximum(above, 1e-100)).tolist()
        if following is not None:
            for steps in range(1, len(table) + 1):
                table[steps - 1] += min(following[steps - 1 :: steps])
        following = table
    return float(min(following or []))


def _compare(what: str, cycle: Cycle) -> None:
    limits, outer = cycle.limits(), cycle.outer_limits()
    ours, _nesting = timed(lambda: best_nesting(cycle, outer))
    theirs, plain = timed(lambda: _plain_rt(cycle, limits), 3)
    whole, results = timed(lambda: solve_cycle(cycle), 3)
    if not math.isclose(results.rt or 0, plain, rel_tol=1e-10):
        raise SystemExit(f"RT differs: {results.rt} against the recursion's {plain}.")
    against(what, ours, theirs, 5)
    print(f"    with expected failures and all other results: {duration(whole)}")


def main() -> None:
    print("The cycle's optimum against the plain recursion. RT must be the same.")
    _compare("1,000 elements, 3,650 steps", Cycle.model_validate(workloads.cycle(1000)))
    _compare("The tram at step 0.01", Cycle.model_validate(tram() | {"step": 0.01}))
