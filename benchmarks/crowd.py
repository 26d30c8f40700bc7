"""Two hundred planners, each moving a slider once a second, five times over."""

from benchmarks.load import signed_in, sliders

_PLANNERS, _RUNS = 200, 5


def main() -> None:
    print(f"{_PLANNERS} planners, median / 95th percentile. Target: no error, and under 300 ms.")
    with signed_in(_PLANNERS) as planners:
        for run in range(1, _RUNS + 1):
            # Each run has new connections: which worker one falls to is chance.
            sliders(f"Run {run}", planners)
