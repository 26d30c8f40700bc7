"""Giving a table's columns their roles: the user's choices first, then by their headers."""

from collections.abc import Sequence

from dashboard.files.tables.roles import candidates, plain
from dashboard.files.tables.table import InputTable
from dashboard.wording.formats import listed, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError


def assign_roles(table: InputTable, names: Sequence[str]) -> None:
    chosen, places = table.options.columns, table.places
    labels = {role.key: _(role.label) for role in table.roles}
    by_values = {role.key for role in table.roles if role.by_values}
    try:
        for key, header in chosen.items():
            if key not in labels:
                raise InputError(
                    _(
                        "A column cannot be “{role}”. It can be: {roles}.",
                        role=key,
                        roles=", ".join(labels),
                    )
                )
            if header:
                places[key] = _place(table, header)
        for key, place in candidates(names, table.roles):
            if key in chosen or place in places.values():
                continue
            if places.setdefault(key, place) != place and key not in by_values:
                table.warn(
                    _(
                        "“{role}” was taken from the column “{used}”, not from “{other}”.",
                        role=labels[key],
                        used=table.header(key),
                        other=table.headers[place],
                    )
                )
    finally:
        # After a wrong choice too, so that it can be mended.
        for key in labels:
            table.offer_column(key)


def _place(table: InputTable, header: str) -> int:
    fitting = [place for place, name in enumerate(table.headers) if name == header] or [
        place for place, name in enumerate(table.headers) if plain(name) == plain(header)
    ]
    if not fitting:
        raise InputError(
            _(
                "There is no column “{name}”. The columns are: {names}.",
                name=shortened(header, 60),
                names=listed(table.headers, 12),
            )
        )
    if fitting[0] in table.places.values():
        raise InputError(_("The column “{name}” is chosen twice. Give it one role.", name=header))
    return fitting[0]
