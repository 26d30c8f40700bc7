"""A worker process's program: it runs the jobs that its parent sends, one at a time."""

import importlib
import logging
import math
import os
import pickle
import signal
import threading
import time
from contextvars import Context
from queue import SimpleQueue
from typing import Any, BinaryIO

from dashboard.access import find_caller
from dashboard.jobs.errors import JobCrashedError
from dashboard.jobs.inside import progress_listener
from dashboard.jobs.messages import PROGRESS, READY, STOP, pack_error
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError

_PROGRESS_INTERVAL = 0.1
_log = logging.getLogger("ramplan")


class _Cancelled(BaseException):
    pass


class _Worker:
    def __init__(self, orders: BinaryIO, replies: BinaryIO) -> None:
        self._orders, self._replies = orders, replies
        self._jobs: SimpleQueue[list[Any]] = SimpleQueue()
        self._job_id = self._stopped_id = self._step = ""
        self._reported = -math.inf

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        # By name, because it is above us in the layers. It brings in all that jobs need.
        importlib.import_module("dashboard.workspace.shell")
        self._send(READY)
        while True:
            # A new context, so that no job inherits the last one's caller.
            self._send(*Context().run(self._run, *self._jobs.get()))

    def _listen(self) -> None:
        try:
            while True:
                kind, *order = pickle.load(self._orders)
                if kind == STOP:
                    self._stopped_id = order[0]
                else:
                    self._jobs.put(order)
        finally:
            # The pipe closes when the parent ends, however it ends.
            os._exit(0)

    def _run(self, job_id: str, database: str, packed: bytes) -> tuple[str, bytes]:
        self._job_id, self._reported = job_id, -math.inf
        os.environ["RAMPLAN_DATABASE_URL"] = database
        progress_listener.set(self._report)
        try:
            request = pickle.loads(packed)
            language.set(request.language)
            find_caller.set(lambda: request.caller)
            try:
                return "done", pickle.dumps(request.function(*request.arguments))
            except InputError as error:
                return "failed", pack_error(error)
        except _Cancelled:
            return "cancelled", b""
        except BaseException:
            # Not only Exception: a panic in a library written in Rust is none.
            _log.exception("job=%s failed", job_id[:9])
            text = _(
                "Something went wrong on the server. Your work is kept. The administrator can find "
                "it in the log as {id}.",
                id=job_id[:9],
            )
            return "failed", pack_error(JobCrashedError(text))

    def _report(self, share: float | None, step: str) -> None:
        if self._stopped_id == self._job_id:
            raise _Cancelled
        now = time.monotonic()
        if step != self._step or now - self._reported >= _PROGRESS_INTERVAL:
            self._step, self._reported = step, now
            share = None if share is None or math.isnan(share) else min(max(float(share), 0), 1)
            # A step can quote a user's text, and a database takes neither of these.
            self._send(
                PROGRESS, share, step[:200].replace("\0", "").encode(errors="replace").decode()
            )

    def _send(self, *message: object) -> None:
        pickle.dump(message, self._replies)
        self._replies.flush()


def main() -> None:
    # Ctrl+C reaches all of a terminal's processes, and it is the parent's to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    # The pipes move out of reach of libraries that print or look at standard input.
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    _Worker(orders, replies).serve()
