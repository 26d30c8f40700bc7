"""What stays in doubt about the tasks that came from the cycle."""

from dashboard.ui.answer import Aside
from dashboard.ui.paper import on_screen
from dashboard.wording.formats import listed
from dashboard.wording.language import N_, _
from models.schedule import Schedule

_TYPE_HOURS = N_("Type the time in a bay, or confirm them.")
_FROM_DOWNTIME = N_(
    "The hours of {names} are only proposed, from recorded downtime, which includes waiting."
)


def caveats(schedule: Schedule, *, is_late: bool = False) -> list[str]:
    """Word the doubts about the cycle's tasks. Each rules out a green verdict."""
    levels = [(task, task.adopted) for task in schedule.tasks if task.adopted]
    proposed = [(task.id, one.hours_source) for task, one in levels if task.hours == one.hours]
    doubts = [
        (
            N_(
                "No interval in the cycle keeps these elements within their bounds, so this "
                "schedule does not either: {names}."
            ),
            N_("See Cycle."),
            [key for _task, one in levels for key in one.unsafe],
        ),
        (
            N_("These elements' intervals rest on severities that nobody has confirmed: {names}."),
            N_("Confirm them on Cycle, and take its tasks again."),
            [key for _task, one in levels for key in one.unconfirmed],
        ),
        (_FROM_DOWNTIME, _TYPE_HOURS, [key for key, source in proposed if source == "downtime"]),
        (
            N_("The hours of {names} are placeholders: nothing says how long the work takes."),
            _TYPE_HOURS,
            [key for key, source in proposed if source == "assumed"],
        ),
    ]
    worded = {
        text: _(text, names=listed(list(dict.fromkeys(own)), 5)) + on_screen(" " + _(hint))
        for text, hint, own in doubts
        if own
    }
    # Hours from downtime are too long if anything, which matters only when work is late.
    if _FROM_DOWNTIME in worded and not is_late:
        worded[_FROM_DOWNTIME] = Aside(worded[_FROM_DOWNTIME])
    return list(worded.values())


def confirming_hours(schedule: Schedule) -> dict[str, object]:
    """The edits by which the planner vouches for the hours that are in doubt."""
    return {
        f"schedule.tasks.{row}.adopted.hours_source": "confirmed"
        for row, task in enumerate(schedule.tasks)
        if (one := task.adopted)
        and one.hours == task.hours
        and one.hours_source in ("downtime", "assumed")
    }
