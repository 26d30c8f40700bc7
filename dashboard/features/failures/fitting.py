"""Records that have been read, as a scenario's section of fits."""

from dashboard.files.records import Records
from dashboard.jobs import report_progress
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from models.cycle.fleet import MAX_VEHICLES
from models.fitting import fit_component
from models.fitting.section import Failures


def fitted_section(records: Records, source: str) -> Failures:
    """Fit each component's lives. `source` names the records."""
    components = []
    for done, sample in enumerate(records.samples):
        report_progress(done / len(records.samples), _("Fitting the lives"))
        components.append(fit_component(sample))
    return Failures(
        source=shortened("".join(filter(str.isprintable, source)), 200),
        unit=records.unit,
        assets=records.assets if 0 < len(records.assets) <= MAX_VEHICLES else None,
        components=components,
    )
