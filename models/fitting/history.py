"""From a history of work on assets to the lives of their components."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from models.base import Floats, Mask, Whole
from models.fitting.sample import PartAges
from models.groups import run_starts

FAILURE, PLANNED, END, OTHER = range(4)
NO_COMPONENT = -1


@dataclass(frozen=True)
class History:
    """Records in any order. Assets and components are numbered from 0.

    `moments` order the records, and renewals at one moment merge. Lives are measured in
    `positions`, which are the same days or a meter's readings; NaN where unknown. A stint is the
    part of an asset's records that was taken on one meter.
    """

    assets: Whole
    components: Whole
    kinds: Whole
    moments: Floats
    positions: Floats
    stints: Whole
    downtimes: Floats


@dataclass(frozen=True)
class Lives:
    """The lives that a history shows, ordered by component, asset and time.

    A life `opens` at a position in one of the `stints`, and is watched from its age in `entries`.
    It is `renewed` if planned work ended it. `late` and `repeats` mark the unused records.
    """

    components: Whole
    assets: Whole
    times: Floats
    failed: Mask
    renewed: Mask
    stints: Whole
    opens: Floats
    entries: Floats
    ages: PartAges
    late: Mask
    repeats: Mask
    first_stretches: int
    unmeasured: int

    def where(self, kept: Mask) -> Self:
        """Some of the lives."""
        keys = ("components", "assets", "times", "failed", "renewed", "stints", "opens", "entries")
        own = {key: getattr(self, key)[kept] for key in keys}
        return replace(self, ages=self.ages.of_rows(kept), **own)


def ends_asset(kinds: Whole, components: Whole) -> Mask:
    """Which records take a whole asset out of service, and not just one of its components."""
    return (kinds == END) & (components == NO_COMPONENT)


def lives_of(
    history: History, *, end: float = np.inf, all_reach_end: bool = False, from_new: bool = False
) -> Lives:
    """Cut a history into lives, each from one renewal to the next.

    No life goes past the position `end`, or past an END record of its asset or component. Otherwise
    the last life is suspended at the asset's last position or, with `all_reach_end`, at `end`. With
    `from_new`, every component was new at position 0.
    """
    h = history
    width = int(h.components.max(initial=0)) + 2
    ending = h.kinds == END
    pairs = np.unique(h.assets * width + h.components + 1, return_inverse=True)[1]
    asset_end = _least(h.assets, h.moments, ends_asset(h.kinds, h.components))
    observed = h.moments <= asset_end
    in_time = observed & (h.moments <= _least(pairs, h.moments, ending))
    late = ~in_time | (h.positions > end)

    stint_ends = np.full(int(h.stints.max()) + 1, np.nan)
    np.fmax.at(stint_ends, h.stints[observed], h.positions[observed])
    stint_ends = np.minimum(stint_ends, end)
    if all_reach_end:
        stint_ends[h.stints[np.isinf(asset_end)]] = end

    repeats = np.zeros(len(h.kinds), bool)
    ends = np.flatnonzero(ending & in_time)
    first_ends = ends[np.unique(pairs[ends], return_index=True)[1]]
    repeats[np.setdiff1d(ends, first_ends, assume_unique=True)] = True

    # A chain is one component's renewals in one stint.
    chains = h.components * len(stint_ends) + h.stints
    renewals = np.flatnonzero((h.kinds <= PLANNED) & ~late)
    chain, position, planned, winners = _merged(h, chains, renewals)
    repeats[np.setdiff1d(renewals, winners, assume_unique=True)] = True
    failure = h.kinds[winners] == FAILURE
    first_stretches = len(np.unique(chain))
    if from_new:
        new = _chains_from_new(h, len(stint_ends))
        first_stretches = len(np.setdiff1d(chain, new))
        places = np.searchsorted(chain, new)
        chain = np.insert(chain, places, new)
        position, failure = np.insert(position, places, 0), np.insert(failure, places, False)
        planned = np.insert(planned, places, True)

    last = np.roll(run_starts(chain), -1)
    component, stint = np.divmod(chain, len(stint_ends))
    closes = np.where(last, stint_ends[stint], np.roll(position, -1))
    own_ends = first_ends[h.components[first_ends] != NO_COMPONENT]
    _, ended, by = np.intersect1d(chain[last], chains[own_ends], return_indices=True)
    closes[np.flatnonzero(last)[ended]] = np.minimum(h.positions[own_ends[by]], end)

    times = closes - position
    lived = times > 0
    asset_of = np.zeros(len(stint_ends), np.int64)
    asset_of[h.stints] = h.assets
    return Lives(
        components=component[lived],
        assets=asset_of[stint[lived]],
        times=times[lived],
        failed=(np.roll(failure, -1) & ~last)[lived],
        renewed=(np.roll(planned & ~failure, -1) & ~last)[lived],
        stints=stint[lived],
        opens=position[lived],
        entries=np.zeros(int(lived.sum())),
        ages=_part_ages(chain, planned, position, closes).of_rows(lived),
        late=late,
        repeats=repeats & ~late,
        first_stretches=first_stretches,
        unmeasured=int(np.isnan(times).sum()),
    )


def _part_ages(chain: Whole, planned: Mask, opens: Floats, closes: Floats) -> PartAges:
    """Count each life's ends from the last planned renewal, or else from the first record."""
    begins = planned | run_starts(chain)
    firsts, parts = np.flatnonzero(begins), np.cumsum(begins) - 1
    origins = np.fmin.reduceat(opens, firsts)[parts]
    known = (planned & ~np.isnan(opens))[firsts][parts]
    return PartAges(parts, opens - origins, closes - origins, known)


def _least(groups: Whole, values: Floats, among: Mask) -> Floats:
    """For each record, the least of the marked values in its group."""
    least = np.full(int(groups.max()) + 1, np.inf)
    np.minimum.at(least, groups[among], values[among])
    return least[groups]


def _merged(h: History, chains: Whole, renewals: Whole) -> tuple[Whole, Floats, Mask, Whole]:
    """Each distinct renewal's chain and position, whether planned work was in it, and its record.

    Among repeats a failure wins.
    """
    rows = renewals[np.lexsort((h.positions[renewals], h.moments[renewals], chains[renewals]))]
    if not len(rows):
        return rows, np.zeros(0), np.zeros(0, bool), rows
    starts = run_starts(chains[rows])
    starts[1:] |= (np.diff(h.moments[rows]) != 0) & (np.diff(h.positions[rows]) != 0)
    firsts = np.flatnonzero(starts)
    preferred = np.lexsort((-h.downtimes[rows], h.kinds[rows], np.cumsum(starts)))
    winners = rows[preferred[firsts]]
    planned = np.logical_or.reduceat(h.kinds[rows] == PLANNED, firsts)
    return chains[winners], np.fmax.reduceat(h.positions[rows], firsts), planned, winners


def _chains_from_new(h: History, stint_count: int) -> Whole:
    """An asset has the components that its records name, or all if it ends as a whole."""
    first_stint = np.full(int(h.assets.max()) + 1, stint_count)
    np.minimum.at(first_stint, h.assets, h.stints)
    named = h.components != NO_COMPONENT
    own = h.components[named] * stint_count + first_stint[h.assets[named]]
    whole = np.unique(first_stint[h.assets[ends_asset(h.kinds, h.components)]])
    every = np.unique(h.components[named])[:, None] * stint_count + whole
    return np.union1d(own, every.ravel())
