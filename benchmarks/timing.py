import statistics
import sys
import timeit
from collections.abc import Callable, Sequence
from typing import TypeVar

Result = TypeVar("Result")


def forget() -> None:
    """Empties the models' caches, so that each run does all its work."""
    for name, module in list(sys.modules.items()):
        if name.startswith("models."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def timed(work: Callable[[], Result], runs: int = 5) -> tuple[float, Result]:
    """The quickest run's seconds, which a busy machine disturbs least, and the result."""
    result = work()
    return min(timeit.repeat(work, forget, number=1, repeat=runs)), result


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
