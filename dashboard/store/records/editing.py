"""Changes by hand. Each is logged, can be taken back, and is laid over whatever is imported."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np
import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.records import entries, sets
from dashboard.store.records.correcting import EXCLUDED, Correction, Kind, corrected, seconds
from dashboard.store.records.identity import stored_key
from dashboard.store.records.loading import Stored, corrections, load
from dashboard.store.records.rows import ASSET, ORDER, READING, Row, plural, row_of, tables_of
from dashboard.store.scenarios import NotFoundError
from dashboard.store.schema import now, record_corrections
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Whole

MAX_CORRECTIONS = 20_000
MAX_EXCLUDED_AT_ONCE = 10_000
_log = record_corrections.c


@dataclass(frozen=True)
class _Edit:
    kind: Kind
    subject: str
    before: Row
    after: Row
    targets: list[list[int]] = field(default_factory=list)


def correct_order(
    database: Database, name: str, order_id: int, changes: Row, author: str, note: str = ""
) -> Correction:
    """Change some fields of one row. Its other fields go on following later imports."""
    values = entries.checked(changes, ORDER.keys() - {"number", "code"})

    def edit(stored: Stored) -> _Edit:
        before = _order(stored, _places(stored, [order_id]))
        after = _differing(values, before)
        if "asset" in after:
            after["asset"] = _asset(stored, after["asset"])["name"]
        after = _moved_stop(before, after) | after
        entries.check_sequence(before | after, "start", "finish")
        return _Edit("correct", _subject(before), before, after, _targets(stored, [order_id]))

    return _logged(database, name, edit, author, note)


def exclude_orders(
    database: Database, name: str, order_ids: Sequence[int], author: str, note: str = ""
) -> Correction:
    """Leave these rows out of every figure. The log shows the first of them."""
    if len(order_ids) > MAX_EXCLUDED_AT_ONCE:
        raise InputError(
            _("Exclude up to {most} orders at a time.", most=exact(MAX_EXCLUDED_AT_ONCE))
        )

    def edit(stored: Stored) -> _Edit:
        places = _places(stored, order_ids)
        places = places[stored.marks[places] != EXCLUDED]
        if not len(places):
            raise _no_change()
        before, ids = _order(stored, places), stored.listed.orders.ids[places].tolist()
        return _Edit("exclude", _subject(before), before, {}, _targets(stored, ids))

    return _logged(database, name, edit, author, note)


def merge_components(
    database: Database, name: str, spelling: str, into: str, author: str, note: str = ""
) -> Correction:
    """Count a component under another name, in later imports too."""

    def edit(stored: Stored) -> _Edit:
        return _merge("merge", stored, stored.listed.components, spelling, into)

    return _logged(database, name, edit, author, note)


def merge_assets(
    database: Database, name: str, spelling: str, into: str, author: str, note: str = ""
) -> Correction:
    """Count an asset under another name, in later imports too."""

    def edit(stored: Stored) -> _Edit:
        return _merge("merge_assets", stored, stored.listed.assets.names.tolist(), spelling, into)

    return _logged(database, name, edit, author, note)


def change_asset(
    database: Database, name: str, asset: str, changes: Row, author: str, note: str = ""
) -> Correction:
    """Set an asset's type or dates: a `last_day` retires it. A new name adds the asset."""
    values = entries.checked(changes, ASSET.keys() - {"name"})
    asset = entries.checked({"asset": asset}, ORDER)["asset"]

    def edit(stored: Stored) -> _Edit:
        before = _known_asset(stored, asset) or {}
        after = _differing(values, before) if before else values
        entries.check_sequence(before | after, "first_day", "last_day")
        return _Edit("asset", before["name"] if before else asset, before, after)

    return _logged(database, name, edit, author, note)


def enter_order(database: Database, name: str, row: Row, author: str, note: str = "") -> Correction:
    """Enter work done. It counts until an import brings the same work."""
    values = entries.checked(dict.fromkeys(ORDER) | row, ORDER)
    entries.check_sequence(values, "start", "finish")

    def edit(stored: Stored) -> _Edit:
        after = values | {"asset": _asset(stored, values["asset"])["name"]}
        entry = _Edit("order", _subject(after), {}, after)
        trial = _correction(entry, stored, 2**31, author, "")
        if trial.number in corrected(stored.imported, [*stored.standing, trial]).superseded:
            raise InputError(
                _("An imported order already records this work. Correct that order instead.")
            )
        return entry

    return _logged(database, name, edit, author, note)


def enter_reading(
    database: Database,
    name: str,
    asset: str,
    moment: float,
    meter: float,
    author: str,
    note: str = "",
) -> Correction:
    """Enter a reading. It takes the place of any other of that asset at that time."""
    values = entries.checked({"asset": asset, "moment": moment, "meter": meter}, READING)
    if values["meter"] is None:
        raise entries.refused("meter", _("This is needed."))

    def edit(stored: Stored) -> _Edit:
        after = values | {"asset": _asset(stored, values["asset"])["name"]}
        return _Edit("reading", after["asset"], _reading(stored, after), after)

    return _logged(database, name, edit, author, note)


def exclude_reading(
    database: Database, name: str, asset: str, moment: float, author: str, note: str = ""
) -> Correction:
    values = entries.checked({"asset": asset, "moment": moment}, READING)

    def edit(stored: Stored) -> _Edit:
        before = _reading(stored, values | {"asset": _asset(stored, values["asset"])["name"]})
        if not before:
            raise NotFoundError(_("There is no such reading in these records."))
        return _Edit("exclude_reading", before["asset"], before, {})

    return _logged(database, name, edit, author, note)


def take_back(database: Database, name: str, number: int, author: str) -> Correction:
    """End a change by hand. It stays in the log."""

    def attempt() -> Correction:
        info = load(database, name).info
        standing = {one.number: one for one in corrections(database, name) if not one.taken_back_at}
        if number not in standing:
            raise NotFoundError(_("There is no such change, or it was already taken back."))
        ended = replace(standing[number], taken_back_by=author, taken_back_at=now())
        with database.writing() as connection:
            sets.advance(connection, info)
            entry = (_log.record_set == info.id) & (_log.number == number)
            connection.execute(record_corrections.update().where(entry).values(vars(ended)))
        return ended

    return sets.retried(attempt)


def _logged(
    database: Database, name: str, edit: Callable[[Stored], _Edit], author: str, note: str
) -> Correction:
    note = entries.checked({"note": note}, ["note"])["note"]

    def attempt() -> Correction:
        stored = load(database, name)
        if len(stored.standing) >= MAX_CORRECTIONS:
            raise InputError(
                _(
                    "A set of records holds up to {most} changes by hand. Export the records, "
                    "and import them into a new set.",
                    most=exact(MAX_CORRECTIONS),
                )
            )
        change = edit(stored)
        with database.writing() as connection:
            sets.advance(connection, stored.info)
            last = sa.select(sa.func.max(_log.number)).where(_log.record_set == stored.info.id)
            made = _correction(change, stored, (connection.scalar(last) or 0) + 1, author, note)
            values = vars(made) | {"record_set": stored.info.id}
            connection.execute(record_corrections.insert().values(values))
        return made

    return sets.retried(attempt)


def _correction(edit: _Edit, stored: Stored, number: int, author: str, note: str) -> Correction:
    return Correction(
        **vars(edit),
        number=number,
        latest_import=stored.info.latest_import,
        note=note,
        author=author,
        made_at=now(),
    )


def _places(stored: Stored, ids: Sequence[int]) -> Whole:
    wanted = [one for one in ids if isinstance(one, int | np.integer) and abs(one) < 2**53]
    places = np.flatnonzero(np.isin(stored.listed.orders.ids, wanted))
    if len(wanted) < len(ids) or len(places) < len(set(wanted)):
        raise NotFoundError(_("This order is no longer in the records."))
    return places


def _order(stored: Stored, places: Whole) -> Row:
    """The first of these rows."""
    one = replace(stored.listed, orders=stored.listed.orders.where(places[:1]))
    return row_of(tables_of(one)["orders"], 0, ORDER)


def _targets(stored: Stored, ids: Sequence[int]) -> list[list[int]]:
    """Each row's id and, for an order's only row, its key: an export may change the id."""
    orders = stored.imported.tables["orders"]
    rows = np.isin(orders["key"], orders["key"][np.isin(orders["id"], ids)])
    keys, first, counts = np.unique(orders["key"][rows], return_index=True, return_counts=True)
    only = orders["id"][rows][first[counts == 1]].tolist()
    key_of = dict(zip(only, keys[counts == 1].tolist(), strict=True))
    return [[int(one), key_of[one]] if one in key_of else [int(one)] for one in ids]


def _subject(order: Row) -> str:
    return sets.printable(order["number"] or order["asset"], 200)


def _differing(values: Row, before: Row) -> Row:
    # A form sends back an unnamed component as an empty field.
    before = before | {"component": before.get("component") or None}
    if after := {field: value for field, value in values.items() if value != before[field]}:
        return after
    raise _no_change()


def _moved_stop(before: Row, after: Row) -> Row:
    """The times and hours of the stop, kept in step with whichever of them was corrected."""
    row = before | after
    if row["start"] is None or row["finish"] is None:
        return {}
    if after.keys() & {"start", "finish"}:
        return {"downtime_hours": round((row["finish"] - row["start"]) * 24, 6)}
    if not after.keys() & {"moment", "downtime_hours"}:
        return {}
    start = row["start"] + row["moment"] - before["moment"]
    if "downtime_hours" not in after:
        return {"start": start, "finish": start + row["finish"] - row["start"]}
    hours = after["downtime_hours"]
    return {"start": start, "finish": None if hours is None else start + hours / 24}


def _merge(kind: Kind, stored: Stored, names: list[str], spelling: str, into: str) -> _Edit:
    into = entries.checked({"name": into}, ASSET)["name"]
    known = {stored_key(name): name for name in names}
    if stored_key(spelling) not in known:
        raise NotFoundError(
            _("“{name}” is not in these records.", name=sets.printable(spelling, 60))
        )
    if stored_key(into) == stored_key(spelling):
        raise _no_change()
    for earlier in stored.standing:
        if earlier.kind == kind and stored_key(earlier.subject) == stored_key(into):
            raise InputError(
                _(
                    "“{name}” is already counted as “{into}”. Take that change back first.",
                    name=into,
                    into=earlier.after["name"],
                )
            )
    old = known[stored_key(spelling)]
    return _Edit(kind, old, {"name": old}, {"name": known.get(stored_key(into), into)})


def _known_asset(stored: Stored, name: str) -> Row | None:
    assets = {field: getattr(stored.listed.assets, plural(field)) for field in ASSET}
    place = dict(zip(map(stored_key, assets["name"]), count())).get(stored_key(name))
    return None if place is None else row_of(assets, place, ASSET)


def _asset(stored: Stored, name: str) -> Row:
    if known := _known_asset(stored, name):
        return known
    raise entries.refused("asset", _("“{name}” is not in these records.", name=name))


def _reading(stored: Stored, wanted: Row) -> Row:
    readings = stored.listed.readings
    found = (stored.listed.assets.names[readings.assets] == wanted["asset"]) & (
        np.rint(readings.moments * 86_400) == seconds(wanted["moment"])
    )
    return wanted | {"meter": float(readings.meters[found][0])} if found.any() else {}


def _no_change() -> InputError:
    return InputError(_("Nothing was changed: the records already say so."))
