"""From dated work to each component's sample. Files and stored records both come this way."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.base import Floats, Mask, Whole
from models.fitting.history import END, OTHER, History, Lives
from models.fitting.meters import check_meters
from models.fitting.sample import Sample

_END_OF_DAY = 1 - 1e-6


def history_of(
    assets: Whole,
    components: Whole,
    kinds: Whole,
    moments: Floats | None,
    readings: Floats | None,
    hours: Floats | None,
) -> tuple[History, Mask]:
    """Work as a history, and which of its readings are in doubt.

    Lives are measured in the `readings` if there are any, and otherwise in days.
    """
    stints, doubtful = assets, np.zeros(len(assets), bool)
    if moments is None:
        assert readings is not None
        moments = positions = readings
    elif readings is None:
        # Whole days, so that a file with times gives the same lives as one without.
        moments = positions = np.floor(moments)
    else:
        days = np.floor(moments)
        doubtful, stints = check_meters(assets, days, readings, kinds == OTHER)
        positions = np.where(doubtful, np.nan, readings)
        moments = np.where(kinds == END, days + _END_OF_DAY, moments)
    hours = np.zeros(len(assets)) if hours is None else hours
    return History(assets, components, kinds, moments, positions, stints, hours), doubtful


def watched_from(lives: Lives, history: History, day: float, *, metered: bool) -> Lives:
    """The lives as they are seen from a day on. Parts that were then in use enter at their age."""
    starts = _readings_on(history, day)[lives.stints] if metered else day
    entries = np.maximum(starts - lives.opens, 0)
    aged = replace(lives.ages, starts=lives.ages.starts + entries)
    return replace(lives, entries=entries, ages=aged).where(entries < lives.times)


def _readings_on(history: History, day: float) -> Floats:
    """Each stint's meter as the day begins, taken to run evenly between its readings."""
    rows = np.flatnonzero(~np.isnan(history.positions))
    rows = rows[np.lexsort((history.positions[rows], history.stints[rows]))]
    found = np.full(int(history.stints.max()) + 1, np.nan)
    for own in np.split(rows, np.flatnonzero(np.diff(history.stints[rows])) + 1):
        if len(own):
            # A record is taken at noon, so that work on the day itself is within the period.
            noons = np.floor(history.moments[own]) + 0.5
            found[history.stints[own[0]]] = np.interp(day, noons, history.positions[own])
    return found


def samples_of(
    lives: Lives, names: Sequence[str], repair_hours: Sequence[Floats], factor: float = 1.0
) -> list[Sample]:
    """A sample for each component that has a life. `factor` brings the lives to their unit."""
    firsts = np.searchsorted(lives.components, np.arange(1, len(names)))
    own_lives = np.split(np.arange(len(lives.times)), firsts)
    return [
        Sample(
            name,
            lives.times[own] * factor,
            lives.failed[own],
            np.ones(len(own)),
            assets=lives.assets[own],
            sequential=True,
            repair_hours=hours if len(hours) else None,
            entries=lives.entries[own] * factor if lives.entries[own].any() else None,
            part_ages=lives.ages.of_rows(own, factor),
        )
        for name, own, hours in zip(names, own_lives, repair_hours, strict=True)
        if len(own)
    ]
