"""The user's choices for a file in words, so that each can be seen and taken back."""

from typing import Any

from dashboard.files.tables.reading import LAST_RECORD, Reading
from dashboard.wording.formats import exact, listed, shortened
from dashboard.wording.language import N_, _
from models.base import Json

# Many choices of one of these kinds are told, and taken back, as one.
_COUNTED = {
    "codes": N_("Codes given a meaning: {count}"),
    "states": N_("Order states given a meaning: {count}"),
}
_LISTED = {
    "groups": N_("Keyword groups: {names}"),
    "set_aside": N_("Planned work set aside: {names}"),
    "skip_assets": N_("Assets left out: {names}"),
}
# For a choice that the reading no longer offers.
_LABELS = {
    "as_of": N_("Meters read on"),
    "basis": N_("Lives measured in"),
    "columns": N_("Columns"),
    "dates": N_("Order in dates"),
    "decimal": N_("Decimal mark"),
    "end": N_("End of observation"),
    "unit": N_("Unit"),
}


def choices_in_words(choices: Json, reading: Reading[Any]) -> list[Json]:
    """List the choices, each with its `text` and the `paths` of the options that it stands for."""
    entries = [
        {"text": _choice_text(path, value, reading), "paths": [path]}
        for path, value in choices.items()
        if path.partition(".")[0] not in _COUNTED
    ]
    for option, text in _COUNTED.items():
        if paths := [path for path in choices if path.startswith(f"{option}.")]:
            entries.append({"text": _(text, count=exact(len(paths))), "paths": paths})
    return entries


def _choice_text(path: str, value: Any, reading: Reading[Any]) -> str:
    if path in _LISTED:
        names = [group["name"] for group in value] if path == "groups" else value
        return _(_LISTED[path], names=listed([shortened(name, 30) for name in names], 3))
    if (path, value) == ("end", LAST_RECORD):
        return _("Each asset ends at its own last record")
    for setting in reading.settings:
        if setting.option == path:
            return f"{setting.label}: {shortened((setting.choices or {}).get(value, value), 40)}"
    option = path.partition(".")[0]
    label = _(_LABELS[option]) if option in _LABELS else option
    return f"{label}: {shortened(value, 40) or _('(none)')}"
