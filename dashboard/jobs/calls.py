"""Starting a job, asking after it and cancelling it."""

import math
import pickle
import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

from dashboard.access import Role, caller
from dashboard.jobs import limits
from dashboard.jobs.dispatcher import add_to_working_queue, changes
from dashboard.jobs.errors import Failure, LongWorkError, QueueDownError
from dashboard.jobs.inside import run_here_if_short
from dashboard.jobs.messages import Request, unpack_error
from dashboard.jobs.queue import ACTIVE, is_id, queue_of
from dashboard.settings import database_url
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError

Result = TypeVar("Result")

# How soon the end of a job in another process is noticed.
_POLL_INTERVAL = 0.04
# Whoever waits holds a thread, and some must stay free for the sliders.
_waiting_pages = threading.Semaphore(limits.WAITING_PAGES)
_waiting_api_calls = threading.Semaphore(limits.WAITING_API_CALLS)


@dataclass(frozen=True)
class JobStatus:
    """`state` is waiting, running, done (with `result`), failed (with `error`) or cancelled."""

    state: str
    progress: float | None = None
    step: str = ""
    result: Any = None
    error: InputError | None = None


def start(
    function: Callable[..., Any], *arguments: Any, owner: str, slot: str, key: str = ""
) -> str:
    """Queue a call of a module-level function, and give the job's id. Raises BusyError.

    It replaces the owner's unfinished job in `slot`, unless that has the same non-empty `key`:
    then that job's id is given.
    """
    who = caller()
    request = pickle.dumps(Request(function, arguments, language.get(), who))
    guest = who.role <= Role.GUEST
    job_id = add_to_working_queue(lambda queue: queue.add_job(request, owner, guest, slot, key))
    changes.announce()
    return job_id


def status(job_id: str, owner: str, wait: float = 0) -> JobStatus:
    """How a job stands. Waits up to `wait` seconds for its end, unless too many are waiting."""
    if wait <= 0 or not _waiting_pages.acquire(blocking=False):
        return _status_now(job_id, owner)
    try:
        return _status_at_end(job_id, owner, wait)
    finally:
        _waiting_pages.release()


def cancel(job_id: str, owner: str) -> None:
    """Stop a job. What it has already committed to the database stays."""
    if is_id(job_id):
        # Without its queue, a job is stopped anyway.
        with suppress(QueueDownError):
            queue_of(database_url(), job_id[0]).cancel(job_id, owner)
        changes.announce()


def run(function: Callable[..., Result], *arguments: Any, long: bool) -> Result:
    """Give a call's result: from a job if it is `long` or declares so, else from this thread."""
    if not long:
        with suppress(LongWorkError):
            return run_here_if_short(function, *arguments)
    if not _waiting_api_calls.acquire(blocking=False):
        raise Failure.BUSY.error()
    try:
        owner = secrets.token_hex(16)
        job_id = start(function, *arguments, owner=owner, slot="")
        found = _status_at_end(job_id, owner, math.inf)
    finally:
        _waiting_api_calls.release()
    with suppress(QueueDownError):
        queue_of(database_url(), job_id[0]).forget(job_id)
    if found.error:
        raise found.error
    result: Result = found.result
    return result


def _status_at_end(job_id: str, owner: str, wait: float) -> JobStatus:
    deadline = time.monotonic() + wait
    while True:
        seen = changes.count
        found = _status_now(job_id, owner)
        left = deadline - time.monotonic()
        if found.state not in ACTIVE or left <= 0:
            return found
        changes.wait(seen, min(left, _POLL_INTERVAL))


def _status_now(job_id: str, owner: str) -> JobStatus:
    if not is_id(job_id):
        return _unknown()
    queue = queue_of(database_url(), job_id[0])
    try:
        entry = queue.find_job(job_id, owner)
        if entry is None:
            return _unknown()
        if entry.failure:
            return JobStatus("failed", error=Failure(entry.failure).error())
        if entry.state not in ("done", "failed"):
            return JobStatus(entry.state, entry.progress, entry.step)
        outcome = queue.storage.get(job_id)
    except QueueDownError:
        return JobStatus("failed", error=Failure.QUEUE_DOWN.error())
    if outcome is None:
        return _unknown()
    if entry.state == "failed":
        return JobStatus("failed", error=unpack_error(outcome))
    return JobStatus("done", 1.0, result=pickle.loads(outcome))


def _unknown() -> JobStatus:
    text = _("There is no such job, or its result is no longer kept. Start it again.")
    return JobStatus("failed", error=InputError(text))
