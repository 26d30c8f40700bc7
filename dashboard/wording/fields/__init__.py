"""What each input of a scenario is called. In a path, # stands for a row of a list."""

from collections.abc import Sequence

from dashboard.features.bays.fields import BAYS
from dashboard.features.cycle.fields import CYCLE
from dashboard.features.cycle.fleet_fields import FLEET
from dashboard.features.failures.fields import FAILURES
from dashboard.features.parts.fields import PARTS
from dashboard.features.repair.fields import REPAIR
from dashboard.wording import terms
from dashboard.wording.fields.field import Field, under
from dashboard.wording.language import N_, _

FIELDS: dict[str, Field] = {
    "name": Field(N_("Scenario")),
    **{section: Field(words) for section, words in terms.SECTIONS.items()},
    **{f"{section}.note": Field(N_("Note on the inputs")) for section in terms.SECTIONS},
    **under("repair", REPAIR),
    **under("cycle", CYCLE),
    "cycle.fleet": Field(N_("Calendar for a fleet")),
    **under("cycle.fleet", FLEET),
    **under("bays", BAYS),
    **under("parts", PARTS),
    **under("failures", FAILURES),
}

Path = Sequence[str | int]


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def field_at(path: Path) -> Field | None:
    pattern = [("#" if isinstance(step, int) else step) for step in path]
    if pattern[-1:] == ["#"]:
        return FIELDS.get(dotted(path)) or field_at(path[:-1])
    return FIELDS.get(dotted(pattern))


def place(path: Path) -> str:
    """Such as “Elements, row 3, Mean life”."""
    words = []
    for index, step in enumerate(path[:-1]):
        if isinstance(step, int) and (rows := field_at(path[:index])):
            words += [rows.label, _("row {number}", number=step + 1)]
    field = field_at(path)
    return ", ".join([*words, field.label]) if field else dotted(path)
