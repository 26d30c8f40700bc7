"""Who is asking, and what they may do."""

import getpass
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from enum import IntEnum


class Role(IntEnum):
    """Each may do all that the ones before it may. `ANYONE` is a guest who is not let in."""

    ANYONE = 0
    GUEST = 1
    VIEWER = 2
    PLANNER = 3
    APPROVER = 4


@dataclass(frozen=True)
class Caller:
    """In `personal` mode there are no accounts, and so nobody else to approve one's work."""

    name: str = ""
    role: Role = Role.GUEST
    personal: bool = False


# A function, so that a request which never asks does not wait for the database.
find_caller: ContextVar[Callable[[], Caller]] = ContextVar("find_caller", default=Caller)


def caller() -> Caller:
    return find_caller.get()()


def login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        # A container's user can have no name.
        return "local"
