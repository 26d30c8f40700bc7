"""What a comparison and the workbook's summary show of the Schedule's results."""

from dashboard.features.schedule.findings.answer import busy_share
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.answer import Measure, in_unit, known
from dashboard.wording.formats import exact, number, percentage
from dashboard.wording.language import _


def key_results(solved: SolvedSchedule) -> list[Measure]:
    results = solved.results
    statuses = [row.status for row in solved.results.due]
    # Totals over plans of different lengths must not be compared.
    span = _("the fleet, in {days} days", days=exact(solved.inputs.days))
    wasted = in_unit(f"{_('Set-up and early work')}: {span}", "h")
    return known(
        Measure(_("Tasks overdue at the start"), exact(statuses.count("overdue")), "lower"),
        Measure(_("Tasks with no record"), exact(statuses.count("unknown")), "lower"),
        Measure(f"{_('Days late')}: {span}", exact(results.late_days), "lower"),
        Measure(f"{_('Visits')}: {span}", exact(len(results.visits))),
        Measure(wasted, number(results.wasted_hours), "lower"),
        Measure(in_unit(_("Workshop's load"), "%"), percentage(busy_share(solved), 2)),
    )
