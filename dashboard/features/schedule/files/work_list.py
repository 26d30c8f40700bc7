"""The foreman's work list: a period's visits by day, to print, tick and sign."""

import datetime
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from babel.dates import format_date
from dateutil.relativedelta import relativedelta

from dashboard.features.schedule.files.workbook import meter_heading
from dashboard.features.schedule.findings.tables import late_table
from dashboard.features.schedule.job_cards import JobCard, job_cards
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.wording.formats import NOTHING, Dated, exact, hours, moment, number
from dashboard.wording.language import _, language
from models.base import Json
from models.schedule import Schedule

_TEMPLATE = Path(__file__).with_name("work_list.typ")
_DAY = datetime.timedelta(1)


@dataclass(frozen=True)
class Period:
    first: datetime.date
    last: datetime.date

    def __str__(self) -> str:
        return f"{Dated(self.first)} – {Dated(self.last)}"


def periods(schedule: Schedule) -> dict[str, tuple[str, Period]]:
    """The periods that can be printed, with their names. `month` and `week` open the plan."""
    start, end = schedule.start, schedule.date(schedule.days - 1)

    def period(first: datetime.date, length: relativedelta) -> Period:
        return Period(max(first, start), min(first + length - _DAY, end))

    month, week = relativedelta(months=1), relativedelta(weeks=1)
    found = {
        "month": (_("The coming month"), period(start, month)),
        "week": (_("The coming week"), period(start, week)),
    }
    first = start.replace(day=1)
    while first <= end:
        name = format_date(first, "LLLL y", locale=language.get()).capitalize()
        found[f"{first:%Y-%m}"] = name, period(first, month)
        first += month
    for day in range(-start.weekday(), schedule.days, 7):
        monday = schedule.date(day)
        name = _("Week {number}", number=monday.isocalendar().week)
        found[f"{monday:%G-W%V}"] = name, period(monday, week)
    return found


def work_list(
    solved: SolvedSchedule,
    period: Period,
    name: str,
    caveats: Sequence[str],
    elements: Mapping[str, str],
) -> bytes:
    """The PDF. Work that passes its limit and waits beyond the period stands before the days."""
    from dashboard.files.typesetting import typeset

    days = defaultdict(list)
    for card in job_cards(solved):
        for date in card.hours:
            if period.first <= date <= period.last:
                days[date].append(card)
    data = {
        "language": language.get(),
        "title": _("Work list: {period}", period=str(period)),
        "name": name,
        "stamp": _("Printed {time}", time=moment(datetime.datetime.now(datetime.UTC))),
        "page": _("Page"),
        "caveats": list(caveats),
        "waiting": _waiting(solved, period),
        "columns": [
            _("Vehicle"),
            _("Tasks"),
            _("Hours"),
            meter_heading(solved.inputs),
            _("Last day allowed"),
            _("Carried out"),
            _("Meter reading"),
            _("Signature"),
        ],
        "days": [_day(date, days[date], period, elements) for date in sorted(days)],
        "nothing": _("No visit is planned in this period."),
    }
    return typeset(_TEMPLATE, data)[0]


def _waiting(solved: SolvedSchedule, period: Period) -> Json | None:
    late = [
        one
        for one in solved.results.late
        if one.due < period.last and (one.until is None or one.until > period.last)
    ]
    table = late_table(replace(solved, results=solved.results.model_copy(update={"late": late})))
    title = _("Past its limit in this period, with no visit in it")
    if table is None:
        return None
    return {"title": title, "columns": list(table.columns), "rows": list(table.rows)}


def _day(
    date: datetime.date, cards: Sequence[JobCard], period: Period, elements: Mapping[str, str]
) -> Json:
    title = format_date(date, "EEEE, d MMMM y", locale=language.get())
    return {
        "title": title[0].upper() + title[1:],
        "hours": hours(sum(card.hours[date] for card in cards)),
        "rows": [_row(date, card, period, elements) for card in cards],
    }


def _row(date: datetime.date, card: JobCard, period: Period, elements: Mapping[str, str]) -> Json:
    """A visit on one of its days. The work is spelt out on the first of them in the period."""
    place, is_first = list(card.hours).index(date) + 1, date == card.visit.date
    opens = date == min(day for day in card.hours if day >= period.first)
    lines = card.details(elements) if opens else []
    if len(card.hours) > 1:
        stay = _(
            "Day {place} of {count}; {hours} in all",
            place=place,
            count=len(card.hours),
            hours=hours(card.visit.hours),
        )
        lines.insert(0, stay)
    return {
        "vehicle": card.visit.vehicle,
        "work": card.work,
        "lines": lines,
        "marks": [{"text": mark, "status": mark.status} for mark in card.marks if is_first],
        "hours": number(card.hours[date]),
        "meter": exact(card.meter) if is_first else "",
        "limit": (Dated(card.last_day) if card.last_day else NOTHING) if is_first else "",
    }
