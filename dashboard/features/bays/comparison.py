"""What a comparison and the workbook's summary show of the Bays results."""

from dashboard.features.bays.findings.groups import SolvedBays
from dashboard.ui.answer import Measure, in_unit, known
from dashboard.wording.formats import exact, percentage
from dashboard.wording.language import _


def key_results(solved: SolvedBays) -> list[Measure]:
    results = solved.results
    return known(
        Measure(_("Required bays"), exact(results.required_bays), "lower"),
        Measure(
            in_unit(_("Chance of finishing"), "%"), percentage(results.finish_chance), "higher"
        ),
        Measure(_("Bays for the wanted chance"), exact(results.bays_for_confidence), "lower"),
    )
