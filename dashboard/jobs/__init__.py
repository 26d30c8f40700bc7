"""Long work as jobs in other processes. In a thread it would hold up every user's sliders."""

from dashboard.jobs.calls import JobStatus, cancel, run, start, status
from dashboard.jobs.dispatcher import ensure_workers
from dashboard.jobs.errors import BusyError, JobCrashedError, LongWorkError, UploadGoneError
from dashboard.jobs.inside import declare_long, report_progress, run_here_if_short
from dashboard.jobs.kept import keep_result, kept_result
from dashboard.jobs.limits import LARGE_BYTES
from dashboard.jobs.uploads import keep_upload, read_upload

__all__ = [
    "LARGE_BYTES",
    "BusyError",
    "JobCrashedError",
    "JobStatus",
    "LongWorkError",
    "UploadGoneError",
    "cancel",
    "declare_long",
    "ensure_workers",
    "keep_result",
    "keep_upload",
    "kept_result",
    "read_upload",
    "report_progress",
    "run",
    "run_here_if_short",
    "start",
    "status",
]
