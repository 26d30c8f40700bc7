"""What is due, the plan, and what would mend a plan that is late."""

import datetime
from typing import Literal

from models.base import Document
from models.schedule.inputs import PlannedVisit
from models.schedule.rules import Limit

Status = Literal["overdue", "unknown", "soon", "later"]
Verdict = Literal["late", "overdue", "unknown", "empty", "met"]
Change = Literal["bays", "hours_per_day", "working_days", "max_out"]


class Due(Document):
    """When a vehicle next needs a task. With no record that is the start, and no `limit` binds.

    `days_left` and `use_left` count from the start, and are negative once passed. `days_left` runs
    to `date`, whichever limit binds; `use_left` is None unless the task runs by use.
    """

    vehicle: str
    task: str
    date: datetime.date
    status: Status
    limit: Limit | None
    days_left: int
    use_left: float | None
    last_done: datetime.date | None


class DueList(Document):
    """What every vehicle needs next.

    `rows` are the most urgent first, and the counts are of rows. `stale` vehicles have an old meter
    reading, and `uncovered` ones have no task, or no type though some tasks go by type.
    `idle_tasks` are for no vehicle's type, and `stray_tasks` are named among the last services but
    are not tasks.
    """

    rows: list[Due]
    overdue: int
    unknown: int
    soon: int
    stale: list[str]
    uncovered: list[str]
    idle_tasks: list[str]
    stray_tasks: list[str]


class Lateness(Document):
    """A task that passes its limit after `due`, `until` a visit or else past the plan's end.

    `days` count from the start at the earliest. `overdue` work was late before the start.
    """

    vehicle: str
    task: str
    due: datetime.date
    until: datetime.date | None
    days: int
    limit: Limit | None
    overdue: bool


class Load(Document):
    """The planned work of one working day."""

    date: datetime.date
    hours: float
    vehicles: int


class Remedy(Document):
    """A plan that was made with some inputs changed, and what it leaves late.

    `changes` holds those inputs' new values by key. `mends` means that nothing is left late but the
    `unavoidable_late_days`.
    """

    changes: dict[Change, int | float | list[int]]
    late_days: int
    backlog_days: int
    late_vehicles: int
    mends: bool


class Move(Document):
    """How a visit differs from the previous plan. `changed` is other work on the same day."""

    kind: Literal["moved", "changed", "added", "dropped"]
    vehicle: str
    tasks: list[str]
    was: datetime.date | None
    now: datetime.date | None
    frozen: bool
    key: str
    sequence: int


class ScheduleResults(Document):
    """The plan, and how well it keeps up.

    Only the `verdict` "met" is an all-clear: `met` cannot speak for work that has no record. The
    verdict is the first that holds of: something falls `late` within the plan, is `overdue` at its
    start, there is nothing to plan (`empty`), or a last service or a vehicle's tasks are `unknown`.
    Of the late days, `backlog_days` are of work overdue or unknown at the start, and
    `unavoidable_late_days` would remain in a workshop of any size. `inside_margin` counts tasks
    done in time but within the margin. `load` has every working day, idle ones too.
    """

    due: list[Due]
    visits: list[PlannedVisit]
    late_days: int
    wasted_hours: float
    met: bool
    verdict: Verdict
    late: list[Lateness]
    backlog_days: int
    unavoidable_late_days: int
    inside_margin: int
    capacity: float
    load: list[Load]
    remedies: list[Remedy]
    moves: list[Move]
