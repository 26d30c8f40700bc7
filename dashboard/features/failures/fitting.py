"""Records that have been read, as a scenario's section of fits."""

from dashboard.files.records import Records
from dashboard.wording.formats import shortened
from models.cycle.fleet import MAX_VEHICLES
from models.fitting import fit_component
from models.fitting.section import Failures


def fitted_section(records: Records, source: str) -> Failures:
    return Failures(
        source=shortened("".join(filter(str.isprintable, source)), 200),
        unit=records.unit,
        assets=records.assets if 0 < len(records.assets) <= MAX_VEHICLES else None,
        components=[fit_component(sample) for sample in records.samples],
    )
