from contextvars import copy_context

from dashboard import jobs
from dashboard.access import Caller, Role, find_caller
from dashboard.ui.requests import KeptFile, owner


def kept_file(name, content):
    """A file as the server keeps it after an upload."""

    def keep():
        find_caller.set(lambda: Caller("planner", Role.PLANNER))
        return KeptFile(name=name, token=jobs.keep_upload(content, owner()))

    return copy_context().run(keep)
