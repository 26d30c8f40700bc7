"""The depot at the cut: its lives, the age of each part, and the renewals that were its custom."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from models.base import Floats
from models.evidence import AfterFailure, Evidence, draw_lives
from models.fitting.curves import as_life
from models.fitting.evidence import evidence_of
from models.fitting.history import FAILURE, PLANNED, Mask
from models.fitting.readings import fit_readings
from models.forecast.look_back.split import NoLookBackError, Split
from models.forecast.simulation import Depot, Element, Vehicle, Visit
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
    """A component, which was renewed at the `interval` if its planned renewals kept to one."""

    name: str
    life: Life
    evidence: Evidence
    after_failure: AfterFailure
    interval: float | None


def fitted(parts: Split, selection: Selection, readings: Mapping[str, Reading]) -> list[Fitted]:
    """Those of the named components that the records before the cut give a life."""
    until_cut = selection.model_copy(update={"last": date_of(parts.cut - 1)})
    if not (measured := measure_lives(parts.before.records, until_cut)):
        return []
    found = []
    for sample in measured.samples:
        if not (reading := readings.get(sample.name)):
            continue
        component = fit_readings(sample, reading.after_failure)
        if reading.chosen in dict(component.fitted()):
            component = component.model_copy(update={"chosen": reading.chosen})
        if component.family and component.fit:
            life = as_life(component.family, component.fit)
            interval = measured.practice.components.get(sample.name, Amounts()).current
            evidence = evidence_of(component, life)
            found.append(Fitted(sample.name, life, evidence, component.after_failure, interval))
    return found


def depot_at_cut(
    parts: Split, components: Sequence[Fitted], metered: bool, runs: int, seed: int
) -> Depot:
    """Work takes no time in it, since the recorded lives and daily use already hold the stops."""
    fleet, random = np.flatnonzero(parts.fleet), np.random.default_rng(seed)
    state = _State(parts, metered)
    ages, visits = [], []
    for at, one in enumerate(components):
        age, since_planned = state.ages(one)
        ages.append([None if np.isnan(value) else value for value in age[fleet].tolist()])
        for vehicle, asset in enumerate(fleet.tolist() if one.interval else ()):
            days = _due_days(one, age[asset], since_planned[asset], state.daily[asset], parts)
            visits += [Visit(vehicle, day, 0, renews=(at,)) for day in days]
    elements = [
        Element(
            draw_lives(one.life, one.evidence, runs, random),
            repair_hours=0,
            repaired=one.after_failure == "repaired",
        )
        for one in components
    ]
    own_ages = zip(*ages, strict=True)
    vehicles = list(map(Vehicle, state.daily[fleet].tolist(), own_ages))
    visits.sort(key=lambda visit: (visit.day, visit.vehicle))
    return Depot([True] * parts.year.days, len(fleet), 24, elements, vehicles, visits)


def _due_days(
    component: Fitted, age: float, since_planned: float, daily: float, parts: Split
) -> list[int]:
    """The days of a part's planned renewals. One that is overdue, or was never done, is due now."""
    interval = component.interval or np.inf
    # A renewal that was passed over after a failure shows that the depot counts from the failure.
    used = since_planned if since_planned <= interval else age
    first = interval - used if used <= interval else 0
    if not daily > 0:
        return []
    return sorted(
        set(np.arange(first / daily, parts.year.days, interval / daily).astype(int).tolist())
    )


class _State:
    """Each asset's `daily` use before the cut, and its use since some work."""

    def __init__(self, parts: Split, metered: bool) -> None:
        self._records, self._cut, self._fleet = parts.before.records, parts.cut, parts.fleet
        self._use = Use(self._records) if metered else None
        self.daily = np.ones(len(parts.fleet))
        if self._use:
            moving = self._use.daily[parts.fleet & (self._use.daily > 0)]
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
