"""What a history says beside the lives: costs, today's intervals and the yearly use."""

from collections.abc import Sequence

import numpy as np

from models.base import DAYS_PER_YEAR, Floats, Mask
from models.fitting.history import FAILURE, PLANNED, History, Lives
from models.groups import extremes
from models.provenance import Amounts, Practice

_LEAST_GAPS = 3
# Quartiles further apart than this share of the median show no fixed interval. Work at random
# times gives 1.6.
_MOST_SCATTER = 0.6
# An interval that parts outlast by this factor more often than it is kept is a coincidence.
_OVERRUN = 1.5
_LEAST_DAYS = 30
_LARGEST = 1e15


def practice_of(
    history: History,
    lives: Lives,
    names: Sequence[str],
    counted: Mask,
    *,
    costs: Floats | None,
    currency: str,
    metered: bool,
    factor: float = 1.0,
) -> Practice:
    """Sum up the `counted` records, and the lives that they end.

    Positions are `metered` if they are readings beside dates. `factor` brings them to the unit.
    """
    renewal, failure = (
        _mean_costs(history, costs, counted & (history.kinds == kind), len(names))
        for kind in (PLANNED, FAILURE)
    )
    firsts = np.searchsorted(lives.components, np.arange(len(names) + 1))
    components = {
        name: Amounts(
            cost=_stated(renewal[at], 4),
            failure_cost=_stated(failure[at], 4),
            current=_stated(factor * _usual_interval(lives, slice(*firsts[at : at + 2])), 3),
        )
        for at, name in enumerate(names)
    }
    known = {name: amounts for name, amounts in components.items() if amounts != Amounts()}
    is_priced = any(one.cost or one.failure_cost for one in known.values())
    return Practice(
        cost_unit=currency if is_priced else None,
        units_per_year=_stated(factor * _yearly_use(history, counted), 3) if metered else None,
        components=known,
    )


def _stated(value: float, digits: int) -> float | None:
    return float(f"{value:.{digits}g}") if 1 / _LARGEST**0.5 < value < _LARGEST else None


def _mean_costs(history: History, costs: Floats | None, among: Mask, count: int) -> Floats:
    """Each component's mean cost of one piece of work, whose rows of one day are added up.

    Work at no cost has not been booked yet, so it does not count.
    """
    if costs is None:
        return np.full(count, np.nan)
    rows = np.flatnonzero(among & np.isfinite(costs))
    keys = [history.components[rows], history.assets[rows], np.floor(history.moments[rows])]
    pieces, piece = np.unique(np.array(keys), axis=1, return_inverse=True)
    totals = np.bincount(piece.ravel(), costs[rows], pieces.shape[1])
    components, totals = pieces[0, totals > 0].astype(np.int64), totals[totals > 0]
    with np.errstate(invalid="ignore"):
        return np.bincount(components, totals, count) / np.bincount(components, minlength=count)


def _usual_interval(lives: Lives, own: slice) -> float:
    """The median use before a planned renewal, or NaN if they follow no interval.

    A depot counts either from the last planned renewal or from the last renewal of any kind.
    The count that scatters less is the one in use, so failures in between bias neither.
    """
    planned = lives.renewed[own]
    counts = (lives.ages.ends[own][planned & lives.ages.known[own]], lives.times[own][planned])
    # The longest use that each count saw between renewals, whether or not one came.
    parts = np.zeros(int(lives.ages.parts[own].max(initial=0)) + 1)
    np.fmax.at(parts, lives.ages.parts[own], lives.ages.ends[own] * lives.ages.known[own])
    quartiles = [
        np.percentile(gaps, [25, 50, 75])
        for gaps, spans in zip(counts, (parts, lives.times[own]), strict=True)
        if len(gaps) >= _LEAST_GAPS and (spans > _OVERRUN * np.median(gaps)).sum() <= len(gaps)
    ]
    scatter, median = min(
        (((high - low) / middle, middle) for low, middle, high in quartiles if middle > 0),
        default=(np.inf, np.nan),
    )
    return float(median) if scatter <= _MOST_SCATTER else np.nan


def _yearly_use(history: History, counted: Mask) -> float:
    """The use between each meter's first and last reading, over the time between them."""
    rows = np.flatnonzero(counted & ~np.isnan(history.positions))

    def spanned(values: Floats) -> float:
        low, high = extremes(history.stints[rows], values[rows], int(history.stints.max()) + 1)
        return float(np.nansum(high - low))

    days = spanned(np.floor(history.moments))
    return DAYS_PER_YEAR * spanned(history.positions) / days if days >= _LEAST_DAYS else np.nan
