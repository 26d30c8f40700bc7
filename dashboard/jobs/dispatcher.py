"""Threads that hand a queue's jobs to the worker processes, and watch each to its end.

Huey's own consumer is not used: it needs fork for processes, and cannot stop a running job.
"""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty
from typing import TypeVar

from sqlalchemy import URL

from dashboard.jobs import limits
from dashboard.jobs.errors import Failure, QueueDownError
from dashboard.jobs.inside import progress_listener
from dashboard.jobs.messages import PROGRESS, RUN, STOP
from dashboard.jobs.pool import DIED, Pool, WorkerProcess
from dashboard.jobs.queue import MAIN, SPARE, Queue, Taken, queue_of
from dashboard.jobs.storage import has_spare
from dashboard.settings import database_url

Result = TypeVar("Result")

_TICK = 0.2
# A cancelled job may end by itself for this long, which saves starting a new process.
_GRACE = 0.6
# The first worker's imports wait until the first page has loaded, unless a job comes sooner.
_WARM_UP_DELAY = 3
_CLEARING_INTERVAL = 30
_log = logging.getLogger("ramplan")


class Changes:
    """Wakes this process's threads when a job or a worker changes. Other processes poll."""

    def __init__(self) -> None:
        self.count = 0
        self._condition = threading.Condition()

    def announce(self) -> None:
        with self._condition:
            self.count += 1
            self._condition.notify_all()

    def wait(self, since: int, timeout: float) -> None:
        with self._condition:
            self._condition.wait_for(lambda: self.count != since, timeout)


changes = Changes()


class Dispatcher:
    """A thread that hands one queue's jobs to the pool, until it is `stopped`."""

    def __init__(self, database: URL, letter: str, pool: Pool) -> None:
        self.stopped = False
        self._database = database.render_as_string(hide_password=False)
        self._queue, self._pool = queue_of(database, letter), pool
        self._next_vouching = self._next_clearing = 0.0
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        warm_from = time.monotonic() + _WARM_UP_DELAY
        while not self.stopped:
            seen = changes.count
            try:
                if time.monotonic() > warm_from:
                    self._pool.keep_one_warm()
                self._hand_out()
                self._keep_house()
            except QueueDownError:
                time.sleep(1)
            except Exception:
                _log.exception("Handing out jobs failed")
                time.sleep(1)
            changes.wait(seen, _TICK)
        self._queue.storage.close()

    def _hand_out(self) -> None:
        while self._queue.has_waiting(guests_too=(guests_too := self._pool.has_room_for_guest())):
            if not (worker := self._pool.acquire()):
                return
            job = None
            try:
                job = self._queue.take(guests_too=guests_too)
            finally:
                if not job:
                    self._pool.release(worker)
            if not job:
                self._queue.requeue_lost()
                return
            worker.for_guest = job.guest
            threading.Thread(target=self._run, args=(job, worker), daemon=True).start()

    def _keep_house(self) -> None:
        now = time.monotonic()
        if now >= self._next_vouching and not self._pool.broken:
            self._next_vouching = now + limits.SILENCE / 8
            self._queue.vouch_for_waiting()
        if now >= self._next_clearing:
            self._next_clearing = now + _CLEARING_INTERVAL
            self._queue.clear_old()

    def _run(self, job: Taken, worker: WorkerProcess) -> None:
        try:
            worker.send(RUN, job.id, self._database, job.request)
            ending = self._watch(job, worker)
        except BaseException:
            worker.kill()
            raise
        finally:
            self._pool.release(worker)
        # If this cannot be stored, the job's silence tells its owner.
        with suppress(QueueDownError):
            if isinstance(ending, Failure):
                _log.warning("job=%s ended: %s", job.id[:9], ending)
                self._queue.fail(job.id, ending)
            elif ending:
                self._queue.finish(job.id, *ending)
        changes.announce()

    def _watch(self, job: Taken, worker: WorkerProcess) -> tuple[str, bytes] | Failure | None:
        """Gives the last state and the outcome, or why there is none; None if it is unwanted."""
        started = last_beat = time.monotonic()
        deadline = started + (limits.GUEST_RUN_TIME if job.guest else limits.RUN_TIME)
        next_beat, wanted, progress = started + _TICK, True, (None, "")
        while (now := time.monotonic()) < deadline:
            with suppress(Empty):
                kind, *details = worker.replies.get(timeout=max(min(next_beat, deadline) - now, 0))
                if kind == DIED:
                    return Failure.WORKER_DIED if wanted else None
                if kind != PROGRESS:
                    return (kind, details[0]) if wanted else None
                progress = (details[0], details[1])
            if wanted and (now := time.monotonic()) >= next_beat:
                try:
                    wanted, last_beat = self._queue.heartbeat(job.id, *progress), now
                except QueueDownError:
                    # By now its owner has been told that it failed.
                    wanted = now - last_beat < limits.SILENCE
                next_beat = time.monotonic() + _TICK
                if not wanted:
                    worker.send(STOP, job.id)
                    next_beat = deadline = time.monotonic() + _GRACE
        worker.kill()
        return Failure.TIME_LIMIT if wanted else None


class _Dispatchers:
    """One process's pool, and its dispatchers for the database that is configured now."""

    def __init__(self) -> None:
        self._pool = Pool(changes.announce)
        self._database: URL | None = None
        self._running: dict[str, Dispatcher] = {}

    def ensure(self, database: URL, letter: str) -> None:
        letters = {letter}
        if database != self._database:
            for older in self._running.values():
                older.stopped = True
            self._database, self._running = database, {}
            letters.add(MAIN)
            # What an earlier outage left there has to expire too.
            if has_spare(database):
                letters.add(SPARE)
        for one in letters - self._running.keys():
            self._running[one] = Dispatcher(database, one, self._pool)


_by_process: dict[int, _Dispatchers] = {}
_starting = threading.Lock()


def ensure_workers(letter: str = MAIN) -> None:
    """Make this process take jobs from the queue. After the first call it costs next to nothing."""
    if progress_listener.get():
        # A worker starts no workers.
        return
    with _starting:
        # Threads do not survive a fork.
        if os.getpid() not in _by_process:
            _by_process[os.getpid()] = _Dispatchers()
        _by_process[os.getpid()].ensure(database_url(), letter)


def add_to_working_queue(add: Callable[[Queue], Result]) -> Result:
    """Call `add` on the main queue or, while its database is down, on this machine's spare."""
    for letter in (MAIN, SPARE):
        with suppress(QueueDownError, OSError):
            queue = queue_of(database_url(), letter)
            ensure_workers(letter)
            # The dispatcher finds out when it is back, so that no request waits for that.
            if letter == SPARE or not queue.storage.down:
                return add(queue)
    raise Failure.NO_WORKER.error()
