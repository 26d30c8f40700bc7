"""Numbers the assets and components by name, and builds a `RecordSet` on those numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from dashboard.store.records.identity import stored_key
from dashboard.store.records.merging import Layer
from dashboard.store.records.rows import ASSET, ORDER, READING, Table, distinct, plural, table_of
from models.base import Whole
from models.fitting.history import NO_COMPONENT
from models.records.tables import Assets, Orders, Readings, RecordSet


class Names:
    """Gives all spellings of a name one place. The first spelling met is the one shown."""

    def __init__(self) -> None:
        self.shown: list[str] = []
        self._places: dict[str, int] = {}
        self._merged: dict[str, str] = {}

    def merge(self, spelling: str, into: str) -> None:
        """Count a spelling under another name. Call this before any place is given."""
        if stored_key(self._final(into)) != stored_key(spelling):
            self._merged[stored_key(spelling)] = into

    def is_merged(self, name: str) -> bool:
        return stored_key(name) in self._merged

    def place(self, name: str | None) -> int:
        if name is None:
            return NO_COMPONENT
        name = self._final(name)
        place = self._places.setdefault(stored_key(name), len(self.shown))
        if place == len(self.shown):
            self.shown.append(name)
        return place

    def places(self, column: NDArray[Any]) -> Whole:
        names, rows = distinct(column)
        return np.array([self.place(name) for name in names], np.int64)[rows]

    def sorted(self, *used: Whole) -> tuple[list[str], Whole]:
        """The used names in alphabetical order, and where each place is among them."""
        places = set(np.unique(np.concatenate(used)).tolist()) - {NO_COMPONENT}
        order = sorted(places, key=lambda place: self.shown[place].casefold())
        # The extra one at the end is where NO_COMPONENT points.
        moved = np.full(len(self.shown) + 1, NO_COMPONENT)
        moved[order] = np.arange(len(order))
        return [self.shown[place] for place in order], moved

    def _final(self, name: str) -> str:
        while stored_key(name) in self._merged:
            name = self._merged[stored_key(name)]
        return name


def record_set(
    tables: dict[str, Table], rows: Whole, assets: Names, components: Names, measures: Layer
) -> RecordSet:
    """These rows of the orders, without the names that nothing uses. Its arrays are read-only."""
    orders = {field: tables["orders"][field][rows] for field in ["id", *ORDER]}
    known, readings = tables["assets"], tables["readings"]
    names, moved = assets.sorted(
        orders["asset"], readings["asset"], known["place"][known["listed"]]
    )
    fleet = table_of([{}] * len(names), ASSET)
    used = moved[known["place"]] >= 0
    for field in ASSET:
        fleet[field][moved[known["place"][used]]] = known[field][used]
    fleet["name"] = np.array(names, object)
    orders["asset"] = moved[orders["asset"]]
    readings = readings | {"asset": moved[readings["asset"]]}
    order = np.lexsort((readings["asset"], readings["moment"]))
    parts, moved = components.sorted(orders["component"])
    orders["component"] = moved[orders["component"]]
    return RecordSet(
        Assets(**_frozen(fleet)),
        parts,
        Orders(**_frozen(orders)),
        Readings(**_frozen({field: readings[field][order] for field in READING})),
        measures.unit,
        measures.currency,
    )


def _frozen(table: Table) -> dict[str, Any]:
    """The columns by their `RecordSet` names, read-only since every request shares them."""
    for column in table.values():
        column.flags.writeable = False
    return {plural(field): column for field, column in table.items()}
