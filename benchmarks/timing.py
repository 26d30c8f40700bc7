import statistics
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

Result = TypeVar("Result")


def timed(work: Callable[[], Result], runs: int = 5) -> tuple[float, Result]:
    """The median of the runs' seconds, and the result."""
    seconds = []
    for _run in range(runs):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def spread(milliseconds: Sequence[float]) -> str:
    """The median, then the 95th percentile."""
    high = statistics.quantiles(milliseconds, n=20)[-1]
    return f"{statistics.median(milliseconds):.0f} / {high:.0f} ms"


def against(what: str, ours: float, theirs: float, target: float) -> None:
    ratio = theirs / ours
    print(
        f"  {what}: {duration(ours)} against {duration(theirs)}: {ratio:.1f}× faster"
        f" (target {target}×){missed(ratio >= target)}"
    )


def missed(holds: bool) -> str:
    return "" if holds else "  MISSED"
