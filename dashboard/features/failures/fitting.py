"""Records that have been read, as a scenario's section of fits."""

from collections.abc import Collection

from dashboard.files.records import Records
from dashboard.jobs import report_progress
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from models.cycle.fleet import MAX_VEHICLES
from models.fitting.readings import fit_readings, is_misread
from models.fitting.section import Failures
from models.provenance import Practice

# A second reading doubles a component's size, and a scenario's size is limited.
_MOST_WITH_BOTH_READINGS = 300


def fitted_section(records: Records, source: str, repaired: Collection[str] = ()) -> Failures:
    """Fit each component's lives. `source` names the records.

    `repaired` names the components whose failures left them as old as they were.
    """
    components = []
    for done, sample in enumerate(records.samples):
        report_progress(done / len(records.samples), _("Fitting the lives"))
        components.append(
            fit_readings(sample, "repaired" if sample.name in repaired else "replaced")
        )
    by_need = sorted(components, key=lambda one: (not is_misread(one), -one.failures))
    minor = {one.name for one in by_need[_MOST_WITH_BOTH_READINGS:]}
    slim = {"other_reading": None, "mean_cumulative": None}
    return Failures(
        source=shortened("".join(filter(str.isprintable, source)), 200),
        unit=records.unit,
        assets=records.assets if 0 < len(records.assets) <= MAX_VEHICLES else None,
        practice=None if records.practice == Practice() else records.practice,
        components=[
            one.model_copy(update=slim) if one.name in minor else one for one in components
        ],
    )
