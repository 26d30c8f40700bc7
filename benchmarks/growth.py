"""Time and peak memory at a usual size and at ten times that."""

import tracemalloc
from collections.abc import Callable
from functools import partial

from benchmarks import workloads
from benchmarks.timing import duration, forget, missed, timed
from dashboard.features.cycle.examples import tram_depot
from dashboard.features.repair.examples import motorway_plaza
from dashboard.files.records import read_records
from dashboard.files.tables import Options
from models import Scenario, solve
from models.base import Json
from models.fitting import fit_component

Work = Callable[[], object]

# Ten, and room for the noise of timing.
_LINEAR = 12


def _solving(section: str, inputs: Json) -> Work:
    return lambda: solve(Scenario.model_validate({section: inputs}))


def _repair(count: int) -> Work:
    more = {"times": list(range(1, count + 1)), "repair_time": {"family": "lognormal", "cv": 1.5}}
    return _solving("repair", motorway_plaza() | more)


def _calendar(vehicles: int) -> Work:
    cycle = tram_depot()
    return _solving("cycle", cycle | {"fleet": {"start": "2027-01-04", "vehicles": vehicles}})


def _bays(jobs: int) -> Work:
    group = {"jobs": jobs, "window": 8, "job_time": 2.5, "availability": 0.9, "job_time_cv": 0.3}
    return _solving("bays", {"groups": [group]})


JOBS: list[tuple[str, int, Callable[[int], Work]]] = [
    ("Repair, times of interest", 10, _repair),
    ("Cycle, elements", 100, lambda count: _solving("cycle", workloads.cycle(count))),
    ("Cycle, steps", 3650, lambda steps: _solving("cycle", workloads.cycle(20, steps))),
    ("Calendar, vehicles", 40, _calendar),
    ("Bays, varying jobs", 20, _bays),
    ("Parts, items", 1000, lambda count: _solving("parts", workloads.parts(count))),
    ("Fits, lives", 10_000, lambda rows: partial(fit_component, workloads.lives(rows))),
    (
        "Reader, rows",
        20_000,
        lambda rows: partial(read_records, workloads.history(rows), Options()),
    ),
]


def _cost(work: Work) -> tuple[float, int]:
    seconds, _result = timed(work)
    forget()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def main() -> None:
    print("Ten times the job. Target: time and memory grow no more than it does.")
    for what, size, job in JOBS:
        (usual_time, usual_peak), (time, peak) = _cost(job(size)), _cost(job(10 * size))
        slower, larger = time / usual_time, peak / usual_peak
        print(
            f"  {what}, {size:,} to {10 * size:,}: time {slower:.1f}× ({duration(time)}), "
            f"memory {larger:.1f}× ({peak / 1e6:.1f} MB){missed(max(slower, larger) <= _LINEAR)}"
        )
