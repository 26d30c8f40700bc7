"""What passes between a server, the queue and a worker process."""

import pickle
from collections.abc import Callable
from typing import Any, NamedTuple

from dashboard.access import Caller
from dashboard.wording.problems import InputError

# To a worker: (RUN, job id, database URL, request) or (STOP, job id).
RUN, STOP = "run", "stop"
# From it: (READY,), (PROGRESS, share, step), or (a job's last state, its outcome).
READY, PROGRESS = "ready", "progress"


class Request(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    language: str
    caller: Caller


def pack_error(error: InputError) -> bytes:
    """Pickle an error by its parts, since unpickling it whole would misuse its constructor."""
    return pickle.dumps((type(error), error.args, vars(error)))


def unpack_error(packed: bytes) -> InputError:
    kind, arguments, attributes = pickle.loads(packed)
    error: InputError = kind.__new__(kind)
    error.args = arguments
    vars(error).update(attributes)
    return error
