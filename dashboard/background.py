"""Long work in processes of its own. In a thread it would hold up every other user's sliders."""

import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar

from dashboard.access import Caller, caller, find_caller
from dashboard.wording.language import _, language, speaking
from dashboard.wording.problems import InputError

Result = TypeVar("Result")

# A request larger than this is long work, whatever it asks.
LARGE_BYTES = 100_000
_PROCESSES = 2
# Each waiting job holds a thread, and some must stay free for the sliders.
_places = threading.Semaphore(4)

shared: ContextVar[bool] = ContextVar("shared", default=False)


class BusyError(InputError):
    pass


def run_aside(function: Callable[..., Result], *arguments: Any) -> Result:
    """On a server that is not `shared`, there is nobody to hold up."""
    if not shared.get():
        return function(*arguments)
    if not _places.acquire(blocking=False):
        raise BusyError(_("The server is busy with other large jobs. Try again in a moment."))
    try:
        return _pool().submit(_run, language.get(), caller(), function, arguments).result()
    except BrokenProcessPool:
        _pool.cache_clear()
        raise BusyError(_("The server had to stop this job, perhaps for lack of memory.")) from None
    finally:
        _places.release()


@cache
def _pool() -> ProcessPoolExecutor:
    # Spawned, because a fork copies locks that other threads hold.
    return ProcessPoolExecutor(_PROCESSES, multiprocessing.get_context("spawn"), _start)


def _start() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _run(
    code: str, who: Caller, function: Callable[..., Result], arguments: tuple[Any, ...]
) -> Result:
    find_caller.set(lambda: who)
    with speaking(code):
        return function(*arguments)
