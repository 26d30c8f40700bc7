"""A parts list as a scenario's items. A row that cannot be placed stays on record."""

from collections import defaultdict
from typing import Any

import numpy as np

from dashboard.features.parts.files.absent import why_absent
from dashboard.features.parts.files.cells import RowError, rows_of
from dashboard.features.parts.files.columns import ROLES, UNCLEAR, WORDY
from dashboard.features.parts.files.items import item_of
from dashboard.features.parts.files.kinds import kind_named
from dashboard.features.parts.files.recognition import find_references, numbering_columns
from dashboard.files.rejected_rows import see_rows
from dashboard.files.tables import InputTable, Options, Reading, read_table
from dashboard.files.tables.roles import name_and_unit
from dashboard.wording.formats import listed, shortened
from dashboard.wording.language import _
from models.parts.inputs import MAX_ITEMS


def read_parts(content: bytes, options: Options) -> Reading[dict[str, Any]]:
    """Read a parts list as a parts section without an environment."""
    return read_table(content, options, ROLES, _section, MAX_ITEMS)


def _section(table: InputTable) -> dict[str, Any]:
    numbering = numbering_columns(table)
    find_references(table)
    if not any(map(table.has, ("ref", "name", "description", "comment", "device", "style"))):
        table.require("kind")
    _warn_of_spare_columns(table, numbering)
    rows = rows_of(table)
    table.stop_if_asking()
    items, seen = [], set()
    faults, absent, notes = defaultdict(list), defaultdict(list), defaultdict(list)
    for row in rows:
        try:
            if reason := why_absent(row):
                absent[reason].append(row.index)
                continue
            item = item_of(row)
        except RowError as error:
            faults[str(error)].append(row.index)
            continue
        items.append(item)
        if (place := (item.get("assembly"), row.text("ref"))) in seen and place[1]:
            row.notes.append(_("The reference is in an earlier row too. Both rows count."))
        seen.add(place)
        for note in dict.fromkeys(row.notes):
            notes[note].append(int(table.rows[row.index]))
    _reject(table, faults)
    unplaced = _unplaced(table)
    _reject(table, absent, non_data=True)
    table.require_rows()
    for note, numbers in notes.items():
        table.warn(f"{note} {see_rows(numbers)}")
    return {"items": items} | ({"unplaced": unplaced} if unplaced else {})


def _reject(table: InputTable, by_reason: dict[str, list[int]], *, non_data: bool = False) -> None:
    for reason, indices in by_reason.items():
        among = np.zeros(len(table.rows), bool)
        among[indices] = True
        table.reject(among, reason, non_data=non_data)


def _warn_of_spare_columns(table: InputTable, numbering: list[int]) -> None:
    spare = [table.headers[place] for place in table.spare if place not in numbering]
    unclear = [header for header in spare if name_and_unit(header)[0] in UNCLEAR]
    for header in unclear:
        table.warn(
            _(
                "“{column}” was left out, since it can be a rating or what is applied. Say which "
                "in its header, or give it a role.",
                column=header,
            )
        )
    if unknown := [header for header in spare if header not in unclear]:
        table.warn(
            _("These columns are not known and were left out: {names}.", names=listed(unknown))
        )


def _unplaced(table: InputTable) -> list[dict[str, Any]]:
    """Every rejected row that may be a part, at whichever step it was rejected."""
    cells = {
        key: dict(zip(table.rows.tolist(), table.text(key), strict=True))
        for key in ("ref", *WORDY, "kind", "style")
    }

    def first(row: int, *keys: str) -> str:
        return next((cells[key][row] for key in keys if cells[key][row]), "")

    unplaced: list[dict[str, Any]] = [
        {
            "row": row,
            "ref": shortened(first(row, "ref", *WORDY), 200),
            "reason": shortened(rejected.reason, 2000),
        }
        for rejected in table.reading.rejected_rows
        for row in rejected.rows
        if not rejected.non_data or kind_named(first(row, "kind", "style"))
    ]
    return sorted(unplaced, key=lambda one: one["row"])
