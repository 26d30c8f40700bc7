"""The workshop's planned hours on each day, against what a day holds."""

from dashboard.features.schedule.charts.days import day_axis, with_weekday
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.charts.chart import GREY, INK, Axis, Chart, Rule, Series
from dashboard.wording.formats import exact, hours, percent
from dashboard.wording.language import _


def load_chart(solved: SolvedSchedule) -> Chart | None:
    schedule, capacity = solved.inputs, solved.results.capacity
    load = [day for day in solved.results.load if schedule.day(day.date) < schedule.days]
    if not solved.results.visits or not load:
        return None
    bars = Series(
        _("Planned work"),
        [schedule.day(day.date) for day in load],
        [day.hours for day in load],
        "bars",
        texts=[
            _(
                "{date}: {hours}; vehicles: {count}",
                date=with_weekday(day.date),
                hours=hours(day.hours),
                count=exact(day.vehicles),
            )
            for day in load
        ],
    )
    whole = schedule.bays * schedule.hours_per_day
    rules = [Rule("y", capacity, _("Capacity: {hours} a day", hours=hours(capacity)), INK)]
    if schedule.reserve:
        text = _("With the reserve: {hours}", hours=hours(whole))
        rules.append(Rule("y", whole, text, GREY, at_start=False))
    caption = _(
        "The plan takes {share} of the capacity.",
        share=percent(sum(day.hours for day in load) / (capacity * len(load)), 2),
    )
    if full := sum(day.vehicles == schedule.max_out for day in load):
        caption += " " + _(
            "Days with as many vehicles out as allowed: {count} of {total}.",
            count=exact(full),
            total=exact(len(load)),
        )
    return Chart(
        _("Load against capacity"),
        day_axis(schedule),
        Axis(_("Planned work [h a day]"), span=(0, 1.12 * whole)),
        [bars],
        rules=rules,
        caption=caption,
    )
