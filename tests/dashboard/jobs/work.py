"""Work for the tests' jobs. A worker imports it by name."""

import os
import time

from dashboard import jobs, store
from dashboard.access import caller
from dashboard.store.schema import scenarios
from dashboard.wording.language import language
from dashboard.wording.problems import InputError, Problem


class OddError(InputError):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")
        self.problems = [Problem(("bays", 0), first)]


def surroundings():
    jobs.declare_long()
    return os.getpid(), language.get(), caller()


def refuse():
    raise OddError("this", "that")


def crash():
    print("A library's chatter")
    raise KeyError("a secret")


def until(path):
    """Reports its process as its step until the file exists."""
    while not path.exists():
        jobs.report_progress(0.25, str(os.getpid()))
        time.sleep(0.01)
    return "ended"


def write_until(path):
    with store.configured().writing() as connection:
        connection.execute(scenarios.insert().values(id="new", latest=1, deleted=False))
        return until(path)


def stuck():
    """One call into C that never lets go of the interpreter."""
    jobs.report_progress(None, str(os.getpid()))
    return sum(range(10**15))
