"""What a comparison and the workbook's summary show of the Forecast's results."""

from dashboard.features.forecast.charts import cover_chart
from dashboard.features.forecast.terms import SolvedForecast, cycle_of
from dashboard.ui.answer import Measure, in_unit
from dashboard.ui.charts.overlays import curves
from dashboard.wording.formats import exact, number, percentage
from dashboard.wording.language import N_, _
from models.forecast.results import Estimate


def key_results(solved: SolvedForecast) -> list[Measure]:
    results, year = solved.results, solved.results.year

    def share(label: str, found: Estimate) -> Measure:
        # Shares of different periods must not be compared.
        label += ": " + _("the fleet, in {days} days", days=exact(results.days))
        return Measure(in_unit(label, "%"), percentage(found.mean), "higher", 100 * found.margin)

    def total(label: str, found: Estimate) -> Measure:
        return Measure(label, number(found.mean), "lower", found.margin)

    return [
        share(_("Mornings covered"), results.morning_cover),
        share(_("Availability"), results.availability),
        total(_("The fleet's failures a year"), year.failures),
        total(in_unit(_("The fleet's cost a year"), cycle_of(solved).cost_unit), year.cost),
        total(in_unit(_("The fleet's downtime a year"), "h"), year.downtime_hours),
    ]


overlay = curves(cover_chart, N_("Mornings covered by vehicles required"))
