"""A long table that the browser searches, filters and shows a page at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashboard.ui import blocks
from dashboard.wording.table import Table
from models.base import Json


@dataclass(frozen=True)
class Filter:
    """A list to choose from, with each row's value."""

    label: str
    values: Sequence[str]


def listing(
    table: Table,
    *filters: Filter,
    actions: Sequence[Json] = (),
    args: Sequence[Json] = (),
    size: int = 15,
) -> Json:
    """A long table as a block, with `size` rows on a page.

    Every row offers the `actions`, which get its `args` as well as their own.
    An action with `only` is offered where the argument of that name is true.
    """
    return blocks.table(table) | {
        "kind": "listing",
        "filters": [{"label": one.label, "values": one.values} for one in filters],
        "actions": actions,
        "args": args,
        "size": size,
    }
