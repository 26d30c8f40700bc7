"""Vehicles against days: a row for each, with its visits and the stretches when it is late."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from dashboard.features.schedule.charts.days import day_axis, days_off, with_weekday
from dashboard.features.schedule.job_cards import JobCard, job_cards
from dashboard.features.schedule.terms import SolvedSchedule, task_name
from dashboard.ui import blocks
from dashboard.ui.charts.chart import (
    GREY,
    INK,
    PALETTE,
    STATUS_COLOURS,
    SYMBOLS,
    Axis,
    Chart,
    Series,
)
from dashboard.ui.component import Widget
from dashboard.ui.views import embedded
from dashboard.wording.formats import Dated, exact, hours, shortened
from dashboard.wording.language import _
from models.base import Json
from models.schedule import Schedule, Task

# Each shown vehicle's place on the y axis.
Rows = Mapping[str, float]

MOST_ROWS = 40
_ROW_PIXELS = 15
# What a line of the legend holds on a phone.
_LEGEND_LETTERS = 40
# Without the pink, which could be taken for the red of lateness.
_COLOURS = (*PALETTE[:3], *PALETTE[4:])
# Overdue work begins left of the start, by at most this share of the plan.
_LEAD = 0.02


def timeline(solved: SolvedSchedule) -> Chart | None:
    """One chart: of a large fleet, the vehicles that are late longest and then the first."""
    ids = [vehicle.id for vehicle in solved.inputs.vehicles]
    if not ids or not solved.inputs.tasks:
        return None
    if len(ids) <= MOST_ROWS:
        return _chart(solved, job_cards(solved), ids)
    shown = list(dict.fromkeys([*_late_vehicles(solved), *ids]))[:MOST_ROWS]
    note = _(
        "{count} of {total} vehicles, any late ones first.",
        count=exact(len(shown)),
        total=exact(len(ids)),
    )
    return _chart(solved, job_cards(solved), shown, note)


def timeline_blocks(solved: SolvedSchedule) -> list[Json]:
    """The chart for a page. A large fleet is leafed through, beginning with its late vehicles."""
    ids = [vehicle.id for vehicle in solved.inputs.vehicles]
    if len(ids) <= MOST_ROWS or not solved.inputs.tasks:
        chart = timeline(solved)
        return [blocks.chart(chart)] if chart else []
    size = math.ceil(len(ids) / math.ceil(len(ids) / MOST_ROWS))
    groups = [ids[first : first + size] for first in range(0, len(ids), size)]
    pages = [(f"{shortened(own[0], 20)} – {shortened(own[-1], 20)}", own) for own in groups]
    if late := _late_vehicles(solved):
        worst = late[:MOST_ROWS]
        label = _("Late longest: {count} of {total}", count=len(worst), total=exact(len(late)))
        pages.insert(0, (label, worst))
    cards = job_cards(solved)
    charts = [{"label": label, **blocks.chart(_chart(solved, cards, own))} for label, own in pages]
    return [embedded(Widget("ChartPages", label=_("Vehicles shown"), charts=charts))]


def _late_vehicles(solved: SolvedSchedule) -> list[str]:
    days: Counter[str] = Counter()
    for late in solved.results.late:
        days[late.vehicle] += late.days
    return [vehicle for vehicle, _days in days.most_common()]


def _chart(
    solved: SolvedSchedule, cards: Sequence[JobCard], ids: list[str], note: str = ""
) -> Chart:
    schedule, rows = solved.inputs, {key: -float(row) for row, key in enumerate(ids)}
    cards = [card for card in cards if card.visit.vehicle in rows]
    first = -max(1, _LEAD * schedule.days)
    series = [
        _late_stretches(solved, rows, first),
        _stays(schedule, cards, rows),
        *_visits(schedule, cards, rows),
        _bookings(schedule, cards, rows),
    ]
    legend = _("A mark shows the longest task of a visit. Grey days are off.")
    late = {one.vehicle for one in solved.results.late}
    names = {row: "! " * (key in late) + shortened(key, 14) for key, row in rows.items()}
    return Chart(
        _("Visits by vehicle and day"),
        day_axis(schedule, first),
        Axis(_("Vehicle"), span=(0.3 - len(ids), 0.7), ticks=names),
        [one for one in series if one.texts],
        shaded=days_off(schedule),
        height=max(220, 90 + _ROW_PIXELS * len(ids)),
        caption=f"{note} {legend}".strip(),
    )


def _described(card: JobCard) -> str:
    visit = card.visit
    lines = [f"{visit.vehicle}, {with_weekday(visit.date)}", shortened(card.work, 60)]
    return "\n".join([*lines, hours(visit.hours), *card.marks])


def _legend_name(task: Task) -> str:
    """A task's name; or only the ID that it begins with, as half a list of its parts misleads."""
    name = task.name or task.id
    if len(name) > _LEGEND_LETTERS and name.startswith(f"{task.id}:"):
        name = task.id
    return shortened(name, _LEGEND_LETTERS)


def _visits(schedule: Schedule, cards: Sequence[JobCard], rows: Rows) -> Iterator[Series]:
    for at, task in enumerate(schedule.tasks):
        own = [card for card in cards if card.tasks[0].id == task.id]
        yield Series(
            _legend_name(task),
            [schedule.day(card.visit.date) for card in own],
            [rows[card.visit.vehicle] for card in own],
            "points",
            _COLOURS[at % len(_COLOURS)],
            symbol=SYMBOLS[at % len(SYMBOLS)],
            size=8 if at else 6,
            in_legend=True,
            texts=list(map(_described, own)),
        )


def _bookings(schedule: Schedule, cards: Sequence[JobCard], rows: Rows) -> Series:
    booked = [card for card in cards if card.visit.fixed == "booked"]
    return Series(
        _("Booked"),
        [schedule.day(card.visit.date) for card in booked],
        [rows[card.visit.vehicle] for card in booked],
        "points",
        INK,
        symbol="ring",
        size=13,
        in_legend=True,
        texts=list(map(_described, booked)),
    )


def _stays(schedule: Schedule, cards: Sequence[JobCard], rows: Rows) -> Series:
    stretches = [
        (
            schedule.day(min(card.hours)),
            schedule.day(max(card.hours)) + 0.5,
            rows[card.visit.vehicle],
            _described(card),
        )
        for card in cards
        if len(card.hours) > 1
    ]
    return _stretches(_("Stays several days"), stretches, GREY, 3)


def _late_stretches(solved: SolvedSchedule, rows: Rows, first: float) -> Series:
    schedule = solved.inputs
    stretches = [
        (
            max(first, schedule.day(late.due)),
            schedule.day(late.until) if late.until else schedule.days,
            rows[late.vehicle],
            _(
                "{vehicle}: {task} was due on {date}",
                vehicle=late.vehicle,
                task=shortened(task_name(schedule, late.task), 40),
                date=Dated(late.due),
            ),
        )
        for late in solved.results.late
        if late.vehicle in rows
    ]
    return _stretches("! " + _("Past its limit"), stretches, STATUS_COLOURS["bad"], 11)


def _stretches(
    name: str, stretches: Sequence[tuple[float, float, float, str]], colour: str, width: float
) -> Series:
    """One broken line through stretches, each given as its two ends, its row and its text."""
    return Series(
        name,
        [x for start, end, _row, _text in stretches for x in (start, end, math.nan)],
        [y for _start, _end, row, _text in stretches for y in (row, row, math.nan)],
        colour=colour,
        size=width,
        in_legend=True,
        texts=[said for *_place, text in stretches for said in (text, text, "")],
    )
