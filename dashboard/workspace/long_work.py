"""The operations by which a page follows its jobs, and sends a file once for all of them."""

from dashboard import jobs
from dashboard.access import Role
from dashboard.files.tables import MAX_UPLOAD_BYTES
from dashboard.ui.operations import job_reply, operation
from dashboard.ui.requests import Request, UploadedFile, owner
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json

# Seconds for which one question waits for the job to end.
_WAIT = 0.3


class JobRequest(Request):
    job: str
    cancel: bool = False


@operation("job", Role.GUEST, long=False)
def follow_job(request: JobRequest) -> Json:
    if request.cancel:
        jobs.cancel(request.job, owner())
    return job_reply(request.job, _WAIT)


@operation("upload", Role.GUEST, long=False)
def keep_file(file: UploadedFile) -> Json:
    content = file.read()
    if len(content) > MAX_UPLOAD_BYTES:
        megabytes = MAX_UPLOAD_BYTES // 10**6
        raise InputError(
            _("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    return {"token": jobs.keep_upload(content, owner())}
