"""Columns of a parts list that are known by their cells."""

import re
from itertools import pairwise

from dashboard.features.parts.files.columns import WORDY
from dashboard.features.parts.files.references import count_designators
from dashboard.features.parts.files.vocabulary import LETTERED
from dashboard.files.tables import InputTable, plain
from dashboard.wording.language import _

_GLANCE = 300
# A catalogue number such as C1525 and a footprint such as R1206 look like references.
_CATALOGUE = re.compile(r"lcsc|jlc|supplier|manuf|mpn|part (no|number)|katalog|dostawc")
_NO_REFERENCE = re.compile(r"[A-Za-z](0\d{3}|\d{5}|12(06|10)\b)")


def numbering_columns(table: InputTable) -> list[int]:
    """Find the columns that only count the rows. They lose a role that their header gave them."""
    # Under “Reference”, a number is what the user calls the part.
    loose = [*WORDY, "kind", *(["ref"] if _is_headed_id(table) else [])]
    keys = {
        place: key
        for key, place in table.places.items()
        if key in loose and key not in table.options.columns
    }
    places = [place for place in (*table.spare, *keys) if _counts_rows(_cells(table, place))]
    for place in keys.keys() & places:
        del table.places[keys[place]]
        table.offer_column(keys[place])
    return places


def find_references(table: InputTable) -> None:
    """Give the role of reference to a column of designators, if the headers found none."""
    if "ref" in table.options.columns:
        return
    if table.has("ref") and _share_of_references(table, table.places["ref"]) > 0.2:
        return
    loose = ("name", "device")
    if table.has("ref") and table.has("method"):
        # In a download, the references are whatever the user made them.
        return
    held = [
        table.places[key] for key in loose if table.has(key) and key not in table.options.columns
    ]
    shares = {
        place: _share_of_references(table, place)
        for place in (*table.spare, *held)
        if not _CATALOGUE.search(plain(table.headers[place]))
    }
    if shares and shares[best := max(shares, key=shares.__getitem__)] > 0.5:
        table.assign("ref", best)
        table.warn(
            _(
                "“{column}” was taken for the references, going by its cells.",
                column=table.headers[best],
            )
        )


def _is_headed_id(table: InputTable) -> bool:
    return table.has("ref") and plain(table.header("ref")) == "id"


def _cells(table: InputTable, place: int) -> list[str]:
    column = table.columns[place]
    return list(column.texts[column.codes[table.kept][:_GLANCE]])


def _counts_rows(cells: list[str]) -> bool:
    texts = [cell.removesuffix(".") for cell in cells if cell]
    if len(texts) < 2 or not all(text.isdecimal() and len(text) < 6 for text in texts):
        return False
    steps = [int(two) - int(one) for one, two in pairwise(texts)]
    return int(texts[0]) <= 1 and min(steps) > 0 and 2 * steps.count(1) > len(steps)


def _share_of_references(table: InputTable, place: int) -> float:
    """The share of a column's cells that are designators.

    A cell that repeats counts once, since references do not repeat.
    """
    cells = _cells(table, place)
    listings = (count_designators(cell) for cell in set(cells) if not _NO_REFERENCE.search(cell))
    return sum(bool(one and one[1] & LETTERED.keys()) for one in listings) / len(cells)
