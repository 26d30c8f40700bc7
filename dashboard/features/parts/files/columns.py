"""The columns of a parts list. Those of the inputs follow from the families."""

import re
from dataclasses import replace

from dashboard.features.parts.files.units import CELSIUS, COUNT, SHARE
from dashboard.features.parts.terms import TASKS
from dashboard.files.rows import field_role
from dashboard.files.tables import ColumnRole, InputTable, plain
from dashboard.wording.fields import FIELDS, Field
from dashboard.wording.language import N_, in_every_language
from models.parts.families import FAMILIES
from models.parts.family import Input

_PATH = "parts.items"
INPUTS = list(dict.fromkeys(key for family in FAMILIES.values() for key in family.by_key))
TIMES = ["repair_hours", *(f"tasks.{task}" for task in TASKS)]
ITEM_KEYS = ["ref", "name", "kind", "quantity", "assembly", "method", *INPUTS, "factors", *TIMES]
# The columns whose words describe a part, the most telling first.
WORDY = ("name", "description", "comment", "value", "device")
# Headers that do not say whether they hold a rating or what is applied.
UNCLEAR = ("power", "moc", "voltage", "napiecie", "current", "prad")

_EXTRAS = {
    "value": N_("Value"),
    "description": N_("Description"),
    "comment": N_("Comment"),
    "device": N_("Library part"),
    "footprint": N_("Footprint"),
    "fitted": N_("Populated"),
    "not_fitted": N_("Not fitted"),
    "applied_voltage": N_("Applied voltage"),
    "load_current": N_("Load current"),
    "predicted": N_("Predicted rate [/10⁶ h]"),
    "predicted_fit": N_("Predicted rate [FIT]"),
    "unplaced": N_("Why it was not placed"),
}
_NAMES = {
    "ref": "designator, designators, references, refdes, reference designator, ref des, "
    "reference designators, part reference, refs, "
    "oznaczenie, oznaczenia, desygnator, symbol, id",
    "name": "part name",
    "description": "desc, descr, part description, item description, opis",
    "device": "device, libref, library reference, cmp name, libpart, part, component, element",
    "footprint": "footprints, pcb footprint, footprint name, pattern, case",
    "fitted": "fitted, populate, installed, mounted, stuff, montowac, montowany, montowane",
    "not_fitted": "dnp, dnf, do not populate, do not place, do not fit, not populated, "
    "nie montowac, niemontowany, niemontowane",
    "kind": "rodzaj, category, kategoria, part type, component type, family, rodzaj elementu, "
    "typ elementu",
    "quantity": "qty, qnty, count, pcs, qty per board, ilosc, liczba, szt, sztuk, liczba sztuk, "
    "quantity per pcb, qty per pcb, quantity per board",
    "assembly": "zespol, subassembly, podzespol, module, modul, board, block, blok",
    "method": "metoda",
    "value": "val, wartosc",
    "style": "typ, subtype, podtyp",
    "quality": "quality level, jakosc",
    "temperature": "temp, temperatura, operating temperature, temperatura pracy, "
    "ambient temperature, temperature ambient, ambient, temperatura otoczenia",
    "power": "dissipation, power dissipation, power dissipated, applied power, moc wydzielana, "
    "moc rozpraszana, moc tracona",
    "rated_power": "power rating, power rated, wattage, max power, moc znamionowa",
    "rated_voltage": "voltage rating, voltage rated, max voltage, napiecie znamionowe",
    "applied_voltage": "operating voltage, voltage applied, napiecie pracy, napiecie robocze",
    "rated_current": "current rating, current rated, prad znamionowy",
    "load_current": "prad obciazenia",
    "stress": "wspolczynnik obciazenia",
    "capacitance": "pojemnosc",
    "frequency": "freq, czestotliwosc",
    "pins": "pin count, piny, liczba wyprowadzen",
    "rate": "failure rate, lambda, λ, fit, fit rate, fpmh, intensywnosc uszkodzen, intensywnosc",
    "repair_hours": "mttr, czas naprawy",
}
# The units that a header may name without brackets. The shared reader knows those of time.
_BARE_UNITS = {
    "°C": "c",
    "µF": "µf, uf, nf, pf",
    "MHz": "mhz, khz, hz",
    "W": "w, mw",
    "V": "v",
    "A": "a, ma",
    "/10⁶ h": "fit, fpmh, 10⁶ h, 1/h, per hour, per million hours",
}


def field(key: str) -> Field:
    """The words for a column of the parts list."""
    return Field(_EXTRAS[key]) if key in _EXTRAS else FIELDS[f"{_PATH}.#.{key}"]


def _role(key: str) -> ColumnRole:
    usual = _NAMES.get(key, "")
    if key in _EXTRAS:
        words = _EXTRAS[key]
        role = ColumnRole(key, words, [*in_every_language(words), *filter(None, usual.split(", "))])
    else:
        role = field_role(_PATH, key, usual)
    names = [name for name in role.names if name not in UNCLEAR]
    return replace(role, names=names, never_in_totals=key in ("method", "unplaced"))


def _with_units(role: ColumnRole) -> ColumnRole:
    units = _BARE_UNITS.get(field(role.key).unit, "").split(", ")
    longer = [f"{name} {unit}" for name in role.names for unit in units if unit]
    return replace(role, names=[*role.names, *longer])


_BARE_ROLES = {key: _role(key) for key in [*ITEM_KEYS, *_EXTRAS]}
ROLES = [_with_units(role) for role in _BARE_ROLES.values()]


def measure(one: Input) -> str:
    """What the input's cells are converted to."""
    if one.unit == "°C" and "temperature" in one.key:
        return CELSIUS
    return one.unit or (SHARE if one.limits[1] <= 3 else COUNT)


def header_unit(table: InputTable, key: str) -> str:
    """The unit that follows the column's name, as written: mW is not MW."""
    header = table.header(key)
    for word in reversed(list(re.finditer(r"[^\W_]+", header))):
        if plain(header[: word.end()]).replace(" ", "") in _BARE_ROLES[key].ranks:
            unit = header[word.end() :].strip(" _,.:*()[]{}")
            break
    else:
        bracketed = re.findall(r"[(\[]([^()\[\]]*)[)\]]", header)
        unit = bracketed[-1] if bracketed else "%" if "%" in header else table.unit(key)
    named = next((word for word in plain(header).split() if word in ("fit", "fpmh")), "")
    return re.sub("^(in|w) ", "", unit.strip()) or named
