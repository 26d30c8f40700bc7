"""Results of pure work, kept where every instance and worker finds them."""

import hashlib
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import models
from dashboard.jobs.errors import BusyError, QueueDownError
from dashboard.jobs.inside import is_served
from dashboard.jobs.queue import MAIN, queue_of
from dashboard.settings import database_url


def keep_result(inputs: str, result: str) -> None:
    """Keep a result for whoever has the same inputs. Without room, or a server, nothing is kept."""
    if is_served():
        with suppress(QueueDownError, BusyError):
            content = zlib.compress(result.encode())
            queue_of(database_url(), MAIN).add_kept(_models_version() + inputs, content)


def kept_result(inputs: str) -> str | None:
    if is_served():
        with suppress(QueueDownError):
            if content := queue_of(database_url(), MAIN).read_kept(_models_version() + inputs):
                return zlib.decompress(content).decode()
    return None


@cache
def _models_version() -> str:
    """A digest of the mathematics, so that no result outlives an upgrade."""
    sources = sorted(Path(models.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
