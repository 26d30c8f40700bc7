"""Why a job or an upload cannot be had."""

from enum import StrEnum

from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError


class BusyError(InputError):
    """The server cannot do this work now, though the input may be right."""


class JobCrashedError(InputError):
    """The work raised an unexpected exception, which only the log shows."""


class UploadGoneError(InputError):
    """The file has to be sent again."""


class LongWorkError(Exception):
    """Work that was tried in a request's thread needs a job."""


class QueueDownError(Exception):
    """The queue's database cannot be used."""


class Failure(StrEnum):
    """A job's end without an answer. It is stored as a code, and worded for whoever asks."""

    BUSY = "busy"
    TIME_LIMIT = "time-limit"
    WORKER_DIED = "worker-died"
    NO_WORKER = "no-worker"
    QUEUE_DOWN = "queue-down"

    def error(self) -> BusyError:
        return BusyError(_(_TEXTS[self]))


_TEXTS = {
    Failure.BUSY: N_("The server is busy with other large jobs. Try again in a moment."),
    Failure.TIME_LIMIT: N_(
        "This job ran past the server's time limit and was stopped. Try it with less data."
    ),
    Failure.WORKER_DIED: N_("The server had to stop this job, perhaps for lack of memory."),
    Failure.NO_WORKER: N_(
        "The server cannot start long jobs just now. Try again, or tell the administrator."
    ),
    Failure.QUEUE_DOWN: N_("The server lost track of this job. Try again in a moment."),
}
