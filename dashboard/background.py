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
from dashboard.wording.language import _, language, using_language
from dashboard.wording.problems import InputError

Result = TypeVar("Result")

# A request or a saved scenario larger than this is long work, whatever is asked.
LARGE_BYTES = 100_000
_PROCESSES = 2
# Each waiting job holds a thread, and some must stay free for the sliders.
_places = threading.Semaphore(4)

shared: ContextVar[bool] = ContextVar("shared", default=False)
_can_move: ContextVar[bool] = ContextVar("can_move", default=False)


class BusyError(InputError):
    pass


class _LongWorkError(Exception):
    pass


def run(function: Callable[..., Result], *arguments: Any, long: bool) -> Result:
    """Here, unless the work is `long` or calls `move_aside`, and the server is `shared`."""
    if not shared.get():
        return function(*arguments)
    if not long:
        token = _can_move.set(True)
        try:
            return function(*arguments)
        except _LongWorkError:
            pass
        finally:
            _can_move.reset(token)
    return _run_aside(function, arguments)


def move_aside() -> None:
    """For work that turns out to be long. It starts again, so it must not have written yet."""
    if _can_move.get():
        raise _LongWorkError


def _run_aside(function: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
    if not _places.acquire(blocking=False):
        raise BusyError(_("The server is busy with other large jobs. Try again in a moment."))
    try:
        return _pool().submit(_run_as, language.get(), caller(), function, arguments).result()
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


def _run_as(
    code: str, who: Caller, function: Callable[..., Result], arguments: tuple[Any, ...]
) -> Result:
    find_caller.set(lambda: who)
    with using_language(code):
        return function(*arguments)
