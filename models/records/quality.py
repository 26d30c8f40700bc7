"""What is doubtful in a set of records.

Each check is set to miss a borderline case rather than to flag good records, since a list full of
false alarms goes unread.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from models.base import Floats, Mask, Whole
from models.fitting.history import END, FAILURE, PLANNED
from models.groups import extremes, medians, run_starts
from models.records import spellings
from models.records.tables import EPOCH, Orders, Readings, RecordSet, events_of, last_days

DoubtKind = Literal[
    "meter_falls",
    "meter_jumps",
    "duplicates",
    "component_spellings",
    "asset_spellings",
    "placeholders",
    "negative",
    "outlying_cost",
    "outlying_downtime",
    "future",
    "outside_service",
    "silent",
    "empty_months",
    "stale_meters",
    "no_component",
    "no_cost",
    "no_meter",
]

# An order's meter is often read some days before the date that it gets.
SLACK_DAYS = 7
JUMP_TIMES = 5
OUTLYING_TIMES = 10
STALE_DAYS = 90
_OUTLYING_DEVIATIONS = 4
_LEAST_PEERS = 8
_SILENT_DAYS = 180
_SILENT_GAPS = 10
_NEARLY_ALL = 0.998
# With fewer orders in a usual month, an empty one is chance.
_BUSY_MONTH = 8


def _none() -> Whole:
    return np.zeros(0, np.int64)


@dataclass(frozen=True)
class Doubt:
    """One kind of doubt, and the places in the set of what it concerns.

    `surplus` has those `orders` that repeat an earlier one. `days` says when each of `assets` was
    last heard of, or read. `pairs` has a rarer and a usual name's places, or a gap's first and
    last day.
    """

    kind: DoubtKind
    orders: Whole = field(default_factory=_none)
    surplus: Whole = field(default_factory=_none)
    readings: Whole = field(default_factory=_none)
    assets: Whole = field(default_factory=_none)
    days: Floats = field(default_factory=lambda: np.zeros(0))
    pairs: list[tuple[int, int]] = field(default_factory=list)

    @property
    def count(self) -> int:
        rows = len(self.surplus) or len(self.orders) + len(self.readings)
        return len(self.pairs) or len(self.assets) or rows


def doubts(records: RecordSet, today: float) -> list[Doubt]:
    """All that is doubtful: first what is probably wrong, then what is missing."""
    orders, events = records.orders, events_of(records)
    names = records.assets.names.tolist()
    uses = np.bincount(events.assets, minlength=len(names))
    unreal = np.array([spellings.is_placeholder(name) for name in names], bool)
    named = np.bincount(orders.components + 1, minlength=len(records.components) + 1)[1:]
    days = np.floor(orders.moments)
    early = days < np.floor(records.assets.first_days)[orders.assets]
    outside = (early | (days > last_days(records)[orders.assets])) & (orders.kinds != END)
    found = [
        *_meters(events, len(orders), ~unreal[events.assets]),
        _duplicates(orders, ~unreal[orders.assets]),
        Doubt("component_spellings", pairs=spellings.same_components(records.components, named)),
        Doubt("asset_spellings", pairs=spellings.same_assets(names, uses)),
        Doubt("placeholders", np.flatnonzero(unreal[orders.assets])),
        Doubt("negative", np.flatnonzero((orders.costs < 0) | (orders.downtime_hours < 0))),
        Doubt("outlying_cost", _outlying(orders, orders.costs)),
        Doubt("outlying_downtime", _outlying(orders, orders.downtime_hours)),
        Doubt("future", np.flatnonzero(days > today)),
        Doubt("outside_service", np.flatnonzero(outside)),
        *_unheard(records, events, ~unreal, today),
        Doubt("empty_months", pairs=empty_months(days[days <= today])),
        *_missing(orders, records.components),
    ]
    return [doubt for doubt in found if doubt.count]


def contradicting(
    records: RecordSet, asset: int, day: float, meter: float, but_order: int | None = None
) -> tuple[float, float] | None:
    """The day and value of the nearest record that this reading goes back from, or leaps past."""
    events = events_of(records)
    own = (events.assets == asset) & ~np.isnan(events.meters)
    if but_order is not None:
        own[but_order] = False
    days, meters = np.floor(events.moments[own]), events.meters[own]
    if (before := days <= day).any():
        last = days[before].max()
        value = meters[days == last].max()
        span = last - days.min()
        usual = (value - meters[days == days.min()].min()) / span if span > SLACK_DAYS else 0
        if meter < value or 0 < JUMP_TIMES * usual * (day - last + SLACK_DAYS) < meter - value:
            return float(last), float(value)
    if (after := days > day).any() and meter > (value := meters[days == days[after].min()].min()):
        return float(days[after].min()), float(value)
    return None


def _meters(events: Readings, order_count: int, among: Mask) -> Iterator[Doubt]:
    """Blame each fall and leap of a meter on the one record that explains it best."""
    rows = np.flatnonzero(among & ~np.isnan(events.meters + events.moments))
    rows = rows[np.lexsort((events.meters[rows], events.moments[rows], events.assets[rows]))]
    assets, meters = events.assets[rows], events.meters[rows]
    firsts = run_starts(assets)
    # Each step leads to its record from the one before.
    steps = np.where(firsts, np.nan, meters - np.roll(meters, 1))
    gaps = events.moments[rows] - np.roll(events.moments[rows], 1)
    moving = (steps > 0) & (gaps >= 1)
    if not moving.any():
        daily = np.full(len(rows), np.nan)
    else:
        rates = steps[moving] / gaps[moving]
        own = medians(assets[moving], rates, int(assets.max()) + 1)
        daily = np.fmax(own, np.median(rates))[assets]
    falls = steps < -SLACK_DAYS * np.nan_to_num(daily)
    leaps = steps > JUMP_TIMES * daily * (gaps + SLACK_DAYS)
    # After one wrong reading the meter comes back, and that step is no second fault.
    peaks = np.roll(falls, -1) & (leaps | (steps + np.roll(steps, -1) >= 0))
    peaks &= leaps | ~(np.roll(steps, -1) + np.roll(steps, -2) >= 0)
    # A first reading has no step of its own, so it is wrong if only the next one is odd.
    alone = firsts & ~np.roll(falls | leaps | np.isnan(steps), -2)
    peaks |= alone & np.roll(falls, -1)
    dips = (falls & ~np.roll(peaks, 1)) | (alone & np.roll(leaps, -1))
    jumps = peaks | (leaps & ~np.roll(dips, 1))
    blamed: dict[DoubtKind, Mask] = {"meter_falls": dips, "meter_jumps": jumps & ~dips}
    for kind, marked in blamed.items():
        found = np.sort(rows[marked])
        yield Doubt(
            kind, found[found < order_count], readings=found[found >= order_count] - order_count
        )


def _duplicates(orders: Orders, among: Mask) -> Doubt:
    """Orders that agree in all but their number. One order's own rows may be alike."""
    rows = np.flatnonzero(among)
    keys = [orders.kinds, orders.components, orders.assets, orders.moments]
    rows = rows[np.lexsort([key[rows] for key in keys])]
    alike = np.logical_and.reduce([np.diff(key[rows]) == 0 for key in keys])
    rows = np.union1d(rows[1:][alike], rows[:-1][alike])
    some = orders.where(rows)
    amounts = [
        np.nan_to_num(one)
        for one in (some.costs, some.meters, some.downtime_hours, some.labour_hours)
    ]
    columns = [*(key[rows] for key in keys), *amounts, some.lanes, some.codes, some.texts]
    originals: dict[tuple[object, ...], int] = {}
    contents = zip(*(column.tolist() for column in columns), strict=True)
    firsts = np.array(
        [originals.setdefault(content, at) for at, content in enumerate(contents)], np.int64
    )
    own_rows = (some.numbers != "") & (some.numbers == some.numbers[firsts])
    repeats = (firsts != np.arange(len(rows))) & ~own_rows
    return Doubt("duplicates", np.union1d(rows[repeats], rows[firsts[repeats]]), rows[repeats])


def _outlying(orders: Orders, values: Floats) -> Whole:
    """Values far above those of the same work on the same component, even for their spread."""
    rows = np.flatnonzero(values > 0)
    logs, kinds = np.log(values[rows]), orders.kinds[rows]
    width = int(kinds.max(initial=0)) + 1
    groups = (orders.components[rows] + 2) * width + kinds
    size = int(groups.max(initial=0)) + 1
    enough = np.bincount(groups)[groups] >= _LEAST_PEERS
    # Rare work is compared with other rare work, which is as varied.
    groups = np.where(enough, groups, kinds)
    above = logs - medians(groups, logs, size)[groups]
    spread = 1.4826 * medians(groups, np.abs(above), size)[groups]
    far = above > np.maximum(np.log(OUTLYING_TIMES), _OUTLYING_DEVIATIONS * spread)
    return rows[far & (np.bincount(groups)[groups] >= _LEAST_PEERS)]


def _unheard(records: RecordSet, events: Readings, real: Mask, today: float) -> Iterator[Doubt]:
    """Assets in service whose records, or whose readings, end long before the others' do."""
    past, count = np.floor(events.moments) <= today, len(records.assets)
    if not past.any():
        return
    assets, days = events.assets[past], np.floor(events.moments[past])
    metered = ~np.isnan(events.meters[past])
    first, last = extremes(assets, days, count)
    _, last_read = extremes(assets[metered], days[metered], count)
    heard = np.bincount(assets, minlength=count)
    # A stray late date must not make the whole fleet look silent.
    end = np.quantile(days, _NEARLY_ALL, method="lower")
    in_service = real & ~(last_days(records) <= today)
    gaps = np.where(heard >= _LEAST_PEERS, (last - first) / np.maximum(heard - 1, 1), np.nan)
    usual = (end - days.min()) / np.median(heard[heard > 0])
    since = np.where(heard > 0, last, np.fmax(records.assets.first_days, days.min()))
    patience = np.maximum(_SILENT_DAYS, _SILENT_GAPS * np.where(np.isnan(gaps), usual, gaps))
    silent = in_service & (end - since > patience)
    yield Doubt("silent", assets=np.flatnonzero(silent), days=last[silent])
    stale = in_service & ~silent & (end - last_read > STALE_DAYS)
    yield Doubt("stale_meters", assets=np.flatnonzero(stale), days=last_read[stale])


def empty_months(days: Floats) -> list[tuple[int, int]]:
    """The first and last day of each run of months without an order, in a set that is busy."""
    epoch = np.datetime64(EPOCH)
    months, counts = np.unique((epoch + days.astype(int)).astype("M8[M]"), return_counts=True)
    if not len(months) or np.median(counts) < _BUSY_MONTH:
        return []
    gaps = np.flatnonzero(np.diff(months).astype(int) > 1)
    starts, ends = (
        (edge.astype("M8[D]") - epoch).astype(int) for edge in (months[gaps] + 1, months[gaps + 1])
    )
    return list(zip(starts.tolist(), (ends - 1).tolist(), strict=True))


def _missing(orders: Orders, components: list[str]) -> Iterator[Doubt]:
    """Orders that lack what others have. A column that the export lacks is no order's fault."""
    failures, work = orders.kinds == FAILURE, orders.kinds <= PLANNED
    checks: list[tuple[DoubtKind, Mask, Mask]] = [
        ("no_component", failures, np.array([*map(bool, components), False])[orders.components]),
        ("no_cost", work, np.nan_to_num(orders.costs) != 0),
        ("no_meter", work, ~np.isnan(orders.meters)),
    ]
    for kind, among, stated in checks:
        rows = np.flatnonzero(among & ~stated)
        if len(rows) and stated.any():
            # An order of several rows may state it on any one of them.
            covered = set(orders.numbers[stated].tolist()) - {""}
            yield Doubt(kind, rows[[number not in covered for number in orders.numbers[rows]]])
