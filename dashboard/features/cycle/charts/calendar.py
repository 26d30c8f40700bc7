"""The chart of the fleet calendar's weekly workload."""

from dashboard.features.cycle.findings.calendar import weeks, work_heading
from dashboard.features.cycle.findings.intervals import SolvedCycle, money
from dashboard.ui.charts.chart import Axis, Chart, Series
from dashboard.wording.formats import Dated
from dashboard.wording.language import _

_MOST_TICKS = 6


def load_by_week(solved: SolvedCycle) -> Chart | None:
    found = weeks(solved)
    if not found:
        return None
    places = [(week.date - found[0].date).days / 7 + 1 for week in found]
    work = [week.work for week in found]
    named = list(zip(places, found, strict=True))[:: 1 + len(found) // _MOST_TICKS]
    return Chart(
        _("Load by week"),
        Axis(_("Week from"), ticks={place: Dated(week.date) for place, week in named}),
        Axis(work_heading(solved)),
        [Series(_("Work"), places, work, "bars")],
        caption=_(
            "Mean: {mean}. Heaviest week: {most}.",
            mean=money(sum(work) / places[-1], solved.inputs),
            most=money(max(work), solved.inputs),
        ),
    )
