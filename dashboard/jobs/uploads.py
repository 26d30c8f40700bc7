"""Uploaded files, kept for a while so that each is sent only once."""

from contextlib import suppress

from dashboard.access import Role, caller
from dashboard.jobs.dispatcher import add_to_working_queue
from dashboard.jobs.errors import QueueDownError, UploadGoneError
from dashboard.jobs.queue import is_id, queue_of
from dashboard.settings import database_url
from dashboard.wording.language import _


def keep_upload(content: bytes, owner: str) -> str:
    """Give the token by which any instance or worker can read the file. Raises BusyError."""
    guest = caller().role <= Role.GUEST
    return add_to_working_queue(lambda queue: queue.add_upload(content, owner, guest))


def read_upload(token: str, owner: str) -> bytes:
    """Give a kept file, and keep it longer. Another owner's is as gone as an expired one."""
    if is_id(token):
        with suppress(QueueDownError):
            content = queue_of(database_url(), token[0]).read_upload(token, owner)
            if content is not None:
                return content
    raise UploadGoneError(_("The server no longer has this file. Choose it again."))
