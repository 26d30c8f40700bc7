"""What a comparison and the workbook's summary show of the Parts results."""

from dashboard.features.parts.findings import PER_MILLION, SolvedParts, by_rate, item_name
from dashboard.ui.answer import AnySolved, Measure, in_unit, known
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.overlays import Members, dots
from dashboard.wording.formats import number
from dashboard.wording.language import _


def key_results(solved: SolvedParts) -> list[Measure]:
    results = solved.results
    # An incomplete total would look better than it is.
    whole = results.complete
    return known(
        Measure(
            in_unit(_("Failure rate"), PER_MILLION),
            number(results.rate, 4),
            "lower" if whole else None,
        ),
        Measure(in_unit(_("MTBF"), "h"), number(results.mtbf), "higher" if whole else None),
        Measure(in_unit(_("MTTR"), "h"), number(results.mttr), "lower"),
    )


def overlay(members: Members) -> Chart | None:
    """Each item's failure rate in each scenario."""

    def values(solved: AnySolved) -> dict[str, float]:
        return {item_name(item): rate for item, rate in by_rate(solved)}

    return dots(_("What fails most"), _("Failures per million hours"), members, values)
