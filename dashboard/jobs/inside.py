"""What work can say about itself: that it is long, and how far it has got."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, TypeVar

from dashboard.jobs.errors import LongWorkError

Result = TypeVar("Result")

progress_listener: ContextVar[Callable[[float | None, str], None] | None] = ContextVar(
    "progress_listener", default=None
)
_must_be_short: ContextVar[bool] = ContextVar("must_be_short", default=False)


def report_progress(share: float | None, step: str = "") -> None:
    """Tell the job's owner the share done, from 0 to 1. Outside a job this does nothing.

    A cancelled job ends here, by an exception that `except Exception` does not catch.
    """
    if listener := progress_listener.get():
        listener(share, step)


def run_here_if_short(function: Callable[..., Result], *arguments: Any) -> Result:
    """Call `function` in this thread. Raises LongWorkError if it calls `declare_long`."""
    token = _must_be_short.set(True)
    try:
        return function(*arguments)
    finally:
        _must_be_short.reset(token)


def is_served() -> bool:
    """Whether this is a server's request or job, and not a command or a script."""
    return _must_be_short.get() or progress_listener.get() is not None


def declare_long() -> None:
    """Ask for a job. The work starts again there, so it must not have written anything yet."""
    if _must_be_short.get():
        raise LongWorkError
