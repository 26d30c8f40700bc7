"""Results of pure work, kept where every instance and worker finds them."""

import zlib
from contextlib import suppress

from dashboard.jobs.errors import BusyError, QueueDownError
from dashboard.jobs.inside import is_served
from dashboard.jobs.queue import MAIN, queue_of
from dashboard.settings import database_url


def keep_result(inputs: str, result: str) -> None:
    """Keep a result for whoever has the same inputs. Without room, or a server, nothing is kept."""
    if is_served():
        with suppress(QueueDownError, BusyError):
            queue_of(database_url(), MAIN).add_kept(inputs, zlib.compress(result.encode()))


def kept_result(inputs: str) -> str | None:
    if is_served():
        with suppress(QueueDownError):
            if content := queue_of(database_url(), MAIN).read_kept(inputs):
                return zlib.decompress(content).decode()
    return None
