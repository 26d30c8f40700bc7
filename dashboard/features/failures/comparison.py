"""What a comparison and the workbook's summary show of the Failures results."""

from dashboard.features.failures.findings import SolvedFailures, component_name
from dashboard.ui.answer import AnySolved, Measure, in_unit
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.overlays import Members, dots, in_one_unit
from dashboard.wording import terms
from dashboard.wording.formats import number
from dashboard.wording.language import _


def key_results(solved: SolvedFailures) -> list[Measure]:
    mean = in_unit(_("Mean life"), _(terms.UNITS[solved.inputs.unit]))
    return [
        Measure(f"{mean}: {component_name(one)}", number(one.fit.mean), "higher")
        for one in solved.inputs.components
        if one.fit
    ]


def overlay(members: Members) -> Chart | None:
    """Each component's mean life in each scenario."""

    def values(solved: AnySolved) -> dict[str, float]:
        return {component_name(one): one.fit.mean for one in solved.inputs.components if one.fit}

    alike, unit = in_one_unit(members)
    return dots(_("Mean life"), _("Mean [{unit}]", unit=unit), alike, values)
