"""Warnings of the columns and cells that hold something, and yet were not used."""

from collections.abc import Iterable

import numpy as np

from dashboard.files.tables.table import InputTable
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from models.base import Floats


def unused_headers(table: InputTable, idle_roles: Iterable[str] = ()) -> list[str]:
    """The headers of the columns that are not empty, and have no role or only an idle one."""
    used = {table.places[key] for key in table.places.keys() - idle_roles}
    return [
        header
        for place, header in enumerate(table.headers)
        if place not in used and table.columns[place].codes.any()
    ]


def warn_of_unused(table: InputTable, idle_roles: Iterable[str] = ()) -> None:
    """Name the columns of `unused_headers`."""
    if unused := unused_headers(table, idle_roles):
        table.warn(_("Columns not used: {names}.", names=listed(unused)))


def warn_of_unread(table: InputTable, key: str, values: Floats) -> None:
    """Name the cells that hold something, and yet gave no value."""
    if (unread := table.kept & np.isnan(values) & ~table.empty(key)).any():
        table.warn(
            _(
                "Cells in “{column}” that cannot be used count as unknown: {count}, such as "
                "{cell}.",
                column=table.header(key),
                count=exact(int(unread.sum())),
                cell=table.cite(key, int(unread.argmax())),
            )
        )
