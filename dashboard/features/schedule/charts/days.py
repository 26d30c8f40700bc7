"""The plan's days as an axis. A place on it is a day counted from the start."""

import datetime
import itertools

from babel.dates import format_date

from dashboard.ui.charts.chart import Axis
from dashboard.wording.formats import Dated
from dashboard.wording.language import _, language
from models.schedule import Schedule
from models.schedule.rules import Rules

_MOST_TICKS = 12
_WEEKLY_UP_TO = 100


def day_axis(schedule: Schedule, first: float = -1) -> Axis:
    """Ticks on days or Mondays in a short plan, and on the first of each month in a long one."""
    dates = [schedule.date(day) for day in range(schedule.days)]
    if schedule.days > _WEEKLY_UP_TO:
        marked = [date for date in dates if date.day == 1]
        pattern = "LLL" if len(marked) <= _MOST_TICKS else "LLL y"
    else:
        is_short = schedule.days <= _MOST_TICKS
        marked, pattern = [date for date in dates if is_short or not date.weekday()], "d MMM"
    ticks = {
        float(schedule.day(date)): format_date(date, pattern, locale=language.get())
        for date in marked[:: max(1, -(-len(marked) // _MOST_TICKS))]
    }
    title = _("Days from {first} to {last}", first=Dated(dates[0]), last=Dated(dates[-1]))
    return Axis(title, span=(first, schedule.days), ticks=ticks)


def days_off(schedule: Schedule) -> list[tuple[float, float]]:
    """The runs of days on which the workshop is closed."""
    runs = itertools.groupby(range(schedule.days), Rules(schedule).works)
    closed = [list(days) for works, days in runs if not works]
    return [(days[0] - 0.5, days[-1] + 0.5) for days in closed]


def with_weekday(date: datetime.date) -> str:
    return format_date(date, "EEE d MMM y", locale=language.get())
