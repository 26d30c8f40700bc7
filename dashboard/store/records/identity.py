"""How a row is known again in another file.

The hashes are stored, so a change here would make every stored order look new.
"""

import hashlib
import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dashboard.store.records.rows import ASSET, ORDER, Table, among, distinct, where
from models.base import Whole

_WHOLE_NUMBER = re.compile(r"([0-9]+)[.,]0+")
# A browser holds whole numbers exactly up to here.
_LARGEST_ID = 2**53 - 1
# A million different texts at once would take over 100 MB more.
_TEXTS_AT_ONCE = 50_000


def stored_key(name: str) -> str:
    """A name without its case, spacing, final full stop or a spreadsheet's “.0”.

    It joins more spellings than `models.records.spellings` does: “T 1” and “T1” are one here.
    """
    key = "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
    whole = _WHOLE_NUMBER.fullmatch(key)
    return whole[1] if whole else key


def number_key(number: str) -> str:
    """An order's number without the leading zeros that SAP writes and a spreadsheet drops."""
    key = number if number.isascii() and number.isdigit() else stored_key(number)
    return (key.lstrip("0") or "0") if key.isdigit() else key


def number_hashes(numbers: Iterable[str]) -> Whole:
    """The keys of the orders with these numbers."""
    return _of_texts(np.array(list(numbers), object), number_key)


def name_hashes(names: NDArray[Any]) -> Whole:
    return _of_texts(names, stored_key)


def asset_moments(table: Table) -> Whole:
    """One hash for each pair of an asset and a time."""
    return _mixed(name_hashes(table["asset"]), _of_times(table["moment"]))


def keyed_orders(orders: Table) -> Table:
    """The orders with each row's key, digest and id."""
    component = name_hashes(orders["component"])
    contents = _with_details(_mixed(asset_moments(orders), component), orders)
    digests = _mixed(contents, orders["kind"])
    # A code that is given another meaning leaves the row the same row.
    contents = np.where(orders["code"] == "", digests, contents)
    keys, plain = _of_texts(orders["number"], number_key), orders["number"] == ""
    keys[plain] = _mixed(contents[plain], _repeats(contents[plain], digests[plain]))
    parts = _mixed(keys, component)
    ids = _mixed(parts, _repeats(parts, name_hashes(orders["asset"]), orders["moment"], digests))
    fields = {field: orders[field] for field in ORDER}
    return fields | {"key": keys, "digest": digests, "id": np.maximum(ids & _LARGEST_ID, 1)}


def regrouped_keys(orders: Table, stored: Table) -> Whole:
    """The orders' keys, in which an unnumbered row that moved to another group keeps its own."""
    new, old = (
        np.flatnonzero(
            (one["number"] == "")
            & ~np.isin(one["key"], other["key"])
            & np.isin(one["moment"], other["moment"])
        )
        for one, other in ((orders, stored), (stored, orders))
    )
    _, at_new, at_old = np.intersect1d(
        _as_written(where(orders, new)), _as_written(where(stored, old)), return_indices=True
    )
    keys = orders["key"].copy()
    keys[new[at_new]] = stored["key"][old[at_old]]
    return keys


def keyed_assets(assets: Table) -> Table:
    digests = _of_texts(assets["type"], stored_key)
    for field, kind in ASSET.items():
        if kind is float:
            digests = _mixed(digests, _of_numbers(assets[field]))
    return assets | {
        "key": name_hashes(assets["name"]),
        "digest": _mixed(digests, assets["listed"].astype(np.int64)),
    }


def keyed_readings(readings: Table) -> Table:
    return readings | {
        "key": asset_moments(readings),
        "digest": _mixed(_of_numbers(readings["meter"])),
    }


def _with_details(hashes: Whole, orders: Table) -> Whole:
    for field in ("code", "lane", "text"):
        hashes = _mixed(hashes, _of_texts(orders[field], lambda text: " ".join(text.split())))
    for field in ("start", "finish"):
        hashes = _mixed(hashes, _of_times(orders[field]))
    for field in ("meter", "cost", "downtime_hours", "labour_hours"):
        hashes = _mixed(hashes, _of_numbers(orders[field]))
    return hashes


def _as_written(orders: Table) -> Whole:
    """A hash of each row and its repeat, without the component and kind that were read into it."""
    contents = _with_details(asset_moments(orders), orders)
    return _mixed(contents, _repeats(contents, orders["key"]))


def _of_texts(column: NDArray[Any], fold: Callable[[str], str]) -> Whole:
    hashes = np.empty(len(column), np.int64)
    for first in range(0, len(column), _TEXTS_AT_ONCE):
        texts, places = distinct(column[first : first + _TEXTS_AT_ONCE])
        folded = (fold(text or "").encode(errors="replace") for text in texts)
        digests = b"".join(hashlib.blake2b(text, digest_size=8).digest() for text in folded)
        hashes[first : first + _TEXTS_AT_ONCE] = np.frombuffer(digests, "<i8")[places]
    return hashes


def _of_numbers(values: NDArray[Any], steps: float = 10_000) -> Whole:
    """Rounded, since a workbook and a CSV file differ in a number's last digits."""
    rounded = np.rint(np.clip(values, -1e14, 1e14) * steps)
    return np.nan_to_num(rounded, nan=-(2.0**62)).astype(np.int64)


def _of_times(days: NDArray[Any]) -> Whole:
    return _of_numbers(days, steps=86_400)


def _mixed(*columns: Whole) -> Whole:
    """One hash of several, by the mixing step of SplitMix64."""
    state = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        state = (state ^ column.astype(np.uint64)) + np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        state ^= state >> np.uint64(31)
    return state.view(np.int64)


def _repeats(groups: Whole, *sorted_by: NDArray[Any]) -> Whole:
    """Each row's place within its group, whatever the order of the file."""
    repeats = np.zeros(len(groups), np.int64)
    ordered = np.sort(groups)
    rows = np.flatnonzero(among(groups, ordered[1:][ordered[1:] == ordered[:-1]]))
    rows = rows[np.lexsort([column[rows] for column in (*reversed(sorted_by), groups)])]
    repeats[rows] = np.arange(len(rows)) - np.searchsorted(groups[rows], groups[rows])
    return repeats
