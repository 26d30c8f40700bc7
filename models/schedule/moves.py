"""Follow each visit from the previous plan into the new one, and list what moved."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from models.schedule.inputs import PlannedVisit, Schedule
from models.schedule.previous import still_to_do
from models.schedule.results import Move
from models.schedule.rules import Rules

Pair = tuple[PlannedVisit | None, PlannedVisit | None]

# A moved visit is looked for among this many on either side of its old day.
_NEIGHBOURS = 3


def follow(rules: Rules, visits: list[PlannedVisit]) -> tuple[list[PlannedVisit], list[Move]]:
    """The visits with their keys and sequence numbers, and how they differ from the previous.

    Only the days that both plans cover are compared.
    """
    schedule = rules.schedule
    previous = _by_vehicle(sorted(schedule.previous or (), key=lambda visit: visit.date))
    planned = _by_vehicle(visits)
    # One number for the whole plan, above any that a visit has had so far.
    sequence = max((visit.sequence for visit in schedule.previous or ()), default=-1) + 1
    last = max((visit.date for visit in schedule.previous or ()), default=None)
    to_do = {(visit.vehicle, visit.date) for visit in still_to_do(rules)}
    named = {}
    moves: list[Move] = []
    for vehicle in planned | previous:
        keys: set[str] = set()
        olds = [_with_key(old, keys) for old in previous[vehicle]]
        olds = [old for old in olds if (vehicle, old.date) in to_do]
        for old, new in _pairs(olds, planned[vehicle]):
            if new:
                new = named[vehicle, new.date] = _successor(old, new, keys, sequence)
            if old and not new and schedule.day(old.date) >= schedule.days:
                continue
            if new and not old and (last is None or new.date > last):
                continue
            moves += _move(schedule, old, new, sequence)
    moves.sort(key=lambda move: min(date for date in (move.was, move.now) if date))
    return [named[visit.vehicle, visit.date] for visit in visits], moves


def _by_vehicle(visits: list[PlannedVisit]) -> defaultdict[str, list[PlannedVisit]]:
    groups = defaultdict(list)
    for visit in visits:
        groups[visit.vehicle].append(visit)
    return groups


def _with_key(visit: PlannedVisit, taken: set[str]) -> PlannedVisit:
    """A new key is the day for which the visit was first planned."""
    key = visit.key or str(visit.date)
    while key in taken:
        key += f"+{len(taken)}"
    taken.add(key)
    return visit.model_copy(update={"key": key})


def _pairs(olds: list[PlannedVisit], news: list[PlannedVisit]) -> Iterator[Pair]:
    """One vehicle's old and new visits: the nearest that share a day or a task are the same."""
    dates, candidates = [new.date for new in news], []
    for row, old in enumerate(olds):
        at = bisect_left(dates, old.date)
        for near in range(max(0, at - _NEIGHBOURS), min(len(news), at + _NEIGHBOURS)):
            apart = abs((dates[near] - old.date).days)
            if not apart or set(old.tasks) & set(news[near].tasks):
                candidates.append((apart, row, near))
    lone_olds, lone_news = dict(enumerate(olds)), dict(enumerate(news))
    for _apart, row, near in sorted(candidates):
        if row in lone_olds and near in lone_news:
            yield lone_olds.pop(row), lone_news.pop(near)
    yield from ((old, None) for old in lone_olds.values())
    yield from ((None, new) for new in lone_news.values())


def _successor(
    old: PlannedVisit | None, new: PlannedVisit, keys: set[str], sequence: int
) -> PlannedVisit:
    if old is None:
        return _with_key(new.model_copy(update={"sequence": sequence}), keys)
    # A previous plan may have been kept without its visits' days and hours.
    as_long = not old.days or (old.days, old.hours) == (new.days, new.hours)
    same = old.date == new.date and set(old.tasks) == set(new.tasks) and as_long
    return new.model_copy(update={"key": old.key, "sequence": old.sequence if same else sequence})


def _move(
    schedule: Schedule, old: PlannedVisit | None, new: PlannedVisit | None, sequence: int
) -> Iterator[Move]:
    kind: Literal["moved", "changed", "added", "dropped"]
    if old and new:
        if old.date == new.date and set(old.tasks) == set(new.tasks):
            return
        kind = "changed" if old.date == new.date else "moved"
    else:
        kind = "added" if new else "dropped"
    visits = [visit for visit in (new, old) if visit]
    yield Move(
        kind=kind,
        vehicle=visits[0].vehicle,
        tasks=visits[0].tasks,
        was=old.date if old else None,
        now=new.date if new else None,
        frozen=any(schedule.day(visit.date) < schedule.frozen_days for visit in visits),
        key=visits[0].key,
        sequence=sequence,
    )
