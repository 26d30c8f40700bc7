"""Records that have been read, as a scenario's section of fits."""

from collections.abc import Collection

from dashboard.files.records import Records
from dashboard.jobs import report_progress
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from models.base import Json
from models.cycle.fleet import MAX_VEHICLES
from models.fitting.readings import fit_readings, is_misread
from models.fitting.section import Failures
from models.provenance import Practice, RestsOn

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


def own_inputs(section: Json | None) -> Json:
    """A working section's inputs, or none if they are an example's."""
    return {} if not section or section.get("note") else section


def refitted(records: Records, source: str, before: Json, rests_on: RestsOn | None = None) -> Json:
    """New fits, with what was typed or chosen beside those `before` and still holds."""
    earlier = before.get("components", [])
    repaired = {one.get("name") for one in earlier if one.get("after_failure") == "repaired"}
    section = fitted_section(records, source, repaired).model_copy(update={"rests_on": rests_on})
    fits = section.model_dump(mode="json", exclude_none=True)
    same_unit = before.get("unit", "day") == section.unit
    keys = ["units_in_service", "units_per_year"] if same_unit else ["units_in_service"]
    chosen = {one.get("name"): one.get("chosen") for one in earlier}
    components = [
        one | {"chosen": family} if (family := chosen.get(one["name"])) in one["fits"] else one
        for one in fits["components"]
    ]
    return fits | {key: before[key] for key in keys if key in before} | {"components": components}
