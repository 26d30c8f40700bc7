"""The depot at the cut: its lives, the age of each part, and the renewals that were its custom."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from models.base import Floats, Mask
from models.evidence import AfterFailure, Evidence, draw_lives
from models.fitting.component import fit_component
from models.fitting.curves import as_life
from models.fitting.evidence import evidence_of
from models.fitting.history import FAILURE, PLANNED, Lives
from models.fitting.readings import fit_readings
from models.forecast.look_back.by_age import renewed_by_age
from models.forecast.look_back.split import NoLookBackError, Split
from models.forecast.simulation import Depot, Element, TooManyJobs, Vehicle, Visit, simulate
from models.lifetimes import Family, Life
from models.provenance import Amounts, Selection
from models.records.lives import measure_lives
from models.records.tables import date_of
from models.schedule.state.use import Use


@dataclass(frozen=True)
class Reading:
    """How a component is fitted. With no family `chosen`, the best one is."""

    chosen: Family | None = None
    after_failure: AfterFailure = "replaced"


@dataclass(frozen=True)
class Fitted:
    """A component, which was renewed at the `interval` if its planned renewals kept to one.

    `by_age`, the interval ran from a failure too, and otherwise from planned renewals alone.
    """

    name: str
    life: Life
    evidence: Evidence
    after_failure: AfterFailure
    interval: float | None
    by_age: bool


def fitted(past: Split, selection: Selection, readings: Mapping[str, Reading]) -> list[Fitted]:
    """Those of the named components that the records before the cut give a life."""
    until_cut = selection.model_copy(update={"last": date_of(past.cut - 1)})
    if not (measured := measure_lives(past.before.records, until_cut)):
        return []
    found = []
    for sample in measured.samples:
        if not (reading := readings.get(sample.name)):
            continue
        is_repaired = reading.after_failure == "repaired"
        component = fit_readings(sample, "repaired") if is_repaired else fit_component(sample)
        if reading.chosen in dict(component.fitted()):
            component = component.model_copy(update={"chosen": reading.chosen})
        family, fit = component.family, component.fit
        if family and fit and (life := as_life(family, fit)):
            interval = measured.practice.components.get(sample.name, Amounts()).current
            evidence, after = evidence_of(component, life), component.after_failure
            place = past.before.records.components.index(sample.name)
            by_age = after == "replaced" and _counts_from_failures(measured.lives, place, interval)
            found.append(Fitted(sample.name, life, evidence, after, interval, by_age))
    return found


def _counts_from_failures(lives: Lives, component: int, interval: float | None) -> bool:
    """Whether planned renewals kept closer to the interval if counted from any renewal."""
    if not interval:
        return False
    rows = (lives.components == component) & lives.renewed & lives.ages.known
    from_any, from_planned = (abs(one[rows] - interval) for one in (lives.times, lives.ages.ends))
    return bool(from_any.sum() < from_planned.sum())


def simulated_work(
    past: Split, components: Sequence[Fitted], metered: bool, runs: int, seed: int
) -> list[tuple[Floats, Floats]]:
    """Each component's failures and planned renewals in each run of the year."""
    state, random = _State(past, metered), np.random.default_rng(seed)
    daily, days, found = state.daily[past.fleet], past.year.days, []
    for place, one in enumerate(components):
        lives = draw_lives(one.life, one.evidence, runs, random)
        ages, since_planned = (values[past.fleet] for values in state.ages(one))
        if one.interval and one.by_age:
            found.append(renewed_by_age(lives, one.interval, ages, daily * days, random))
            continue
        vehicles = [
            Vehicle(use, [None if np.isnan(age) else age])
            for use, age in zip(daily.tolist(), ages.tolist(), strict=True)
        ]
        visits = _visits(one.interval, since_planned, daily, days) if one.interval else []
        # Work takes no time here, since the recorded lives and daily use already hold the stops.
        element = Element(lives, repair_hours=0, repaired=one.after_failure == "repaired")
        depot = Depot([True] * days, len(vehicles), 24, [element], vehicles, visits)
        try:
            year = simulate(depot, runs, seed * len(components) + place)
        except TooManyJobs:
            raise NoLookBackError("too_often") from None
        found.append((year.failures[:, 0], year.renewals[:, 0]))
    return found


def _visits(interval: float, since_planned: Floats, daily: Floats, days: int) -> list[Visit]:
    """Each renewal on the day it is due. One that is overdue, or was never done, is due at once."""
    firsts = np.fmax(interval - since_planned, 0)
    due = {
        (int(use / daily[vehicle]), vehicle)
        for vehicle in range(len(daily))
        for use in np.arange(firsts[vehicle], days * daily[vehicle], max(interval, daily[vehicle]))
    }
    return [Visit(vehicle, day, 0, renews=(0,)) for day, vehicle in sorted(due) if day < days]


class _State:
    """Each asset's `daily` use before the cut, and its use since some work."""

    def __init__(self, past: Split, metered: bool) -> None:
        self._records, self._cut, self._fleet = past.before.records, past.cut, past.fleet
        self._use = Use(self._records) if metered else None
        self.daily = np.ones(len(past.fleet))
        if self._use:
            moving = self._use.daily[past.fleet & (self._use.daily > 0)]
            if not len(moving):
                raise NoLookBackError("no_use")
            self.daily = np.where(np.isnan(self._use.daily), np.median(moving), self._use.daily)

    def ages(self, component: Fitted) -> tuple[Floats, Floats]:
        """The part's age on each asset, and the use since its last planned renewal."""
        orders = self._records.orders
        own = orders.components == self._records.components.index(component.name)
        planned, failed = (own & (orders.kinds == kind) for kind in (PLANNED, FAILURE))
        since_planned = self._since(planned, np.fmax)
        if component.after_failure == "replaced":
            return self._since(planned | failed, np.fmax), since_planned
        # The fit counts a repaired part that was never renewed from its first record, too.
        never = np.isnan(since_planned)
        return np.where(never, self._since(failed, np.fmin), since_planned), since_planned

    def _since(self, rows: Mask, pick: np.ufunc) -> Floats:
        orders, moments = self._records.orders, np.full(len(self.daily), np.nan)
        pick.at(moments, orders.assets[rows], orders.moments[rows])
        used = self._cut - moments
        if self._use:
            for asset in np.flatnonzero(self._fleet & np.isfinite(moments)).tolist():
                used[asset] = self._use.run(asset, moments[asset], self._cut, self.daily[asset])
        return used
