"""Bringing a cycle's typed values into the unit of the lives that are sent to it."""

from dashboard.wording import terms
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact, listed, number, usage
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.sending import without
from models.base import DAYS_PER_YEAR, Json
from models.fitting.section import Failures

# An element's typed values that are in the cycle's unit. Its life and evidence come with the fit.
_IN_UNIT = ("current", "at_most", "inspection.warning_time")


def in_unit_of_lives(cycle: Json, failures: Failures, *, may_clear: bool) -> tuple[Json, list[str]]:
    """The cycle in the lives' unit, and a sentence for each change to what was typed.

    Values are converted where a year's use is known in both units, and otherwise cleared.
    The elements' values are cleared only if `may_clear`; without it the sending is refused.
    """
    if cycle["unit"] == failures.unit:
        return _with_yearly_use(cycle, failures)
    old_unit, new_unit = _(terms.UNITS[cycle["unit"]]), _(terms.UNITS[failures.unit])
    old_year = _yearly_use(cycle)
    new_year = failures.yearly_use() or (DAYS_PER_YEAR if failures.unit == "day" else None)
    factor = new_year / old_year if old_year and new_year else None
    elements, scaled = cycle["elements"], []
    for path in _IN_UNIT:
        if timed := [str(one.get("id")) for one in elements if _value_at(one, path)]:
            scaled.append(f"{FIELDS[f'cycle.elements.#.{path}'].label} ({listed(timed, 4)})")
        elements = [_scaled(one, path, factor) for one in elements]
    if scaled and not factor and not may_clear:
        raise InputError(
            _(
                "Nothing was sent: these lives are in {found}, but these values are in {used}: "
                "{names}. To convert them, enter the use in a year on the {page} page. Or read "
                "the file in the other unit, or make a new cycle without these values.",
                found=new_unit,
                names="; ".join(scaled),
                used=old_unit,
                page=FIELDS["cycle" if new_year else "failures"].label,
            )
        )
    changed = cycle | {"unit": failures.unit, "step": 1, "elements": elements}
    if cycle.get("fleet", {}).get("use_per_day"):
        scaled.append(FIELDS["cycle.fleet.use_per_day"].label)
        changed["fleet"] = _scaled(cycle["fleet"], "use_per_day", factor)
    cleared = [] if factor else scaled
    if changed.pop("units_per_year", None) and not failures.yearly_use():
        cleared.append(FIELDS["cycle.units_per_year"].label)
    if "proposed" in changed:
        changed["proposed"] = without(cycle["proposed"], "units_per_year")
    if failures.units_per_year:
        changed["units_per_year"] = failures.units_per_year

    said = []
    if factor and (scaled or cycle.get("units_per_year")):
        said.append(
            _(
                "The cycle was converted, taking a year as both {old} and {new}.",
                old=usage(number(old_year, 6), cycle["unit"]),
                new=usage(number(new_year, 6), failures.unit),
            )
        )
    if cleared:
        said.append(
            _(
                "Cleared, because the unit is now {unit}: {names}. Undo brings them back.",
                unit=new_unit,
                names="; ".join(cleared),
            )
        )
    if cycle["step"] != 1:
        said.append(_("The step was chosen anew for the new unit."))
    return changed, said


def _with_yearly_use(cycle: Json, failures: Failures) -> tuple[Json, list[str]]:
    typed, sent = _positive(cycle.get("units_per_year")), failures.units_per_year
    if not sent or sent == typed:
        return cycle, []
    text = _("The use in a year changed from {old} to {new}.", old=exact(typed), new=exact(sent))
    return cycle | {"units_per_year": sent}, [text] if typed else []


def _yearly_use(cycle: Json) -> float | None:
    """The use in a year as the cycle states it.

    Hours are not taken to run nonstop: that is only a default.
    """
    daily = _positive(cycle.get("fleet", {}).get("use_per_day"))
    daily = daily or (1 if cycle["unit"] == "day" else None)
    return _positive(cycle.get("units_per_year")) or (daily and daily * DAYS_PER_YEAR)


def _positive(value: object) -> float | None:
    """The value if it is a positive number, or else None.

    The working cycle is unchecked, so a box may hold any text.
    """
    return value if isinstance(value, int | float) and value > 0 else None


def _value_at(values: object, path: str) -> object:
    for key in path.split("."):
        values = values.get(key) if isinstance(values, dict) else None
    return values


def _scaled(values: Json, path: str, factor: float | None) -> Json:
    """Convert the value at a dotted `path`, or drop it if there is no factor."""
    key, _dot, rest = path.partition(".")
    if rest:
        inner = values.get(key)
        return values | {key: _scaled(inner, rest, factor)} if isinstance(inner, dict) else values
    if not factor:
        return without(values, key)
    amount = _positive(values.get(key))
    return values | {key: float(f"{amount * factor:.6g}")} if amount else values
