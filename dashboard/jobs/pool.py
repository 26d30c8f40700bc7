"""This process's worker processes. They are started afresh, as a fork would copy held locks."""

import atexit
import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from dashboard.jobs import limits
from dashboard.jobs.messages import READY

DIED = "died"

# The priority is lowered before the imports, which take seconds.
_PROGRAM = (
    "import os; hasattr(os, 'nice') and os.nice(10); from dashboard.jobs.worker import main; main()"
)
_SPARE_IDLE_TIME = 300
_RETRY_TIME = 3
_log = logging.getLogger("ramplan")


class WorkerProcess:
    """One child process. `replies` gets what it says once it is ready, and last (DIED,)."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self.replies: SimpleQueue[tuple[Any, ...]] = SimpleQueue()
        self.ready = self.dead = self.busy = self.for_guest = False
        self.idle_since = time.monotonic()
        self._on_change = on_change
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, *message: object) -> None:
        # A dead process is reported through `replies`.
        with suppress(OSError, ValueError):
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()

    def kill(self) -> None:
        self.dead = True
        self._process.kill()
        self._process.wait()

    def _listen(self) -> None:
        with suppress(Exception):
            while True:
                message = pickle.load(self._process.stdout)
                if message[0] == READY:
                    self.ready = True
                    self._on_change()
                else:
                    self.replies.put(message)
        self.kill()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe.close()
        self.replies.put((DIED,))
        self._on_change()


class Pool:
    """The workers: more while jobs wait, and then one. It is `broken` if the last start failed."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self.broken = False
        self._on_change = on_change
        self._workers: list[WorkerProcess] = []
        self._next_start = 0.0
        self._lock = threading.Lock()
        self._pid = os.getpid()
        atexit.register(self._close)

    def has_room_for_guest(self) -> bool:
        with self._lock:
            held = sum(one.busy and one.for_guest for one in self._workers)
        return held < limits.WORKER_PROCESSES - 1

    def acquire(self) -> WorkerProcess | None:
        """Reserve a worker that is ready. If there is none, start one for the next call."""
        with self._lock:
            self._drop_dead()
            free = [one for one in self._workers if not one.busy]
            for worker in free:
                if worker.ready:
                    worker.busy, worker.for_guest, self.broken = True, False, False
                    return worker
            if not free and len(self._workers) < limits.WORKER_PROCESSES:
                self._start()
            return None

    def release(self, worker: WorkerProcess) -> None:
        worker.idle_since, worker.busy = time.monotonic(), False

    def keep_one_warm(self) -> None:
        with self._lock:
            self._drop_dead()
            for worker in self._workers[1:]:
                idle = 0 if worker.busy else time.monotonic() - worker.idle_since
                if worker.ready and idle > _SPARE_IDLE_TIME:
                    worker.kill()
            if not self._workers and not self.broken:
                self._start()

    def _drop_dead(self) -> None:
        dead = [one for one in self._workers if one.dead]
        self._workers = [one for one in self._workers if one not in dead]
        if any(not one.ready for one in dead):
            self._failed_to_start("it ended at once")

    def _start(self) -> None:
        if time.monotonic() >= self._next_start:
            try:
                self._workers.append(WorkerProcess(self._on_change))
            except OSError as error:
                self._failed_to_start(str(error))

    def _failed_to_start(self, cause: str) -> None:
        _log.error("A worker process did not start: %s", cause)
        self.broken = not any(one.ready for one in self._workers)
        self._next_start = time.monotonic() + _RETRY_TIME

    def _close(self) -> None:
        if os.getpid() == self._pid:
            with self._lock:
                self._next_start = float("inf")
                workers, self._workers = self._workers, []
            for worker in workers:
                worker.kill()
