"""What would help: changed depots, each run on the same random numbers as the present one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from models import progress
from models.base import Floats
from models.forecast.estimates import estimate, is_above
from models.forecast.fewest import fewest_bays, fewest_vehicles, with_fleet
from models.forecast.results import Change, Option, WhatHelps
from models.forecast.simulation import Depot
from models.forecast.study import Study
from models.forecast.today import against_today
from models.schedule.remedies import MORE_HOURS


class Variant(NamedTuple):
    change: Change
    depot: Depot
    to: float | None = None
    stock: dict[str, int] | None = None


def what_helps(study: Study) -> WhatHelps:
    """Try a further bay, longer hours, a further vehicle and more spares, and rank them."""
    required, present = study.basis.forecast.required, study.trial(study.depot)
    variants = list(_variants(study))
    trials = [study.trial(variant.depot) for variant in variants]
    progress.report(0.4)
    by_cover = any(is_above(one.cover(required), present.cover(required)) for one in trials)
    gains = [
        one.cover(required) - present.cover(required)
        if by_cover
        else one.mean_ready - present.mean_ready
        for one in trials
    ]
    options = [
        Option(
            change=variants[place].change,
            to=variants[place].to,
            stock=variants[place].stock,
            morning_cover=estimate(trials[place].cover(required)),
            gain=trials[place].gain_over(present, required),
            rank=rank,
        )
        for place, rank in ranked(gains)
    ]
    vehicles = fewest_vehicles(study)
    progress.report(0.6)
    with progress.listening(lambda _share: None):
        bays = fewest_bays(study)
        today = against_today(study.basis, study.depot)
    progress.report(1)
    return WhatHelps(
        runs=study.results.runs,
        options=options,
        ranked_by="morning_cover" if by_cover else "vehicles_ready",
        fewest_vehicles=vehicles,
        fewest_bays=bays,
        against_today=today,
    )


def ranked(gains: Sequence[Floats]) -> list[tuple[int, int | None]]:
    """Each gain's place in the list and its rank, the best first.

    A new rank begins only where every gain above it clearly beats every gain below.
    """
    order = sorted(range(len(gains)), key=lambda place: -gains[place].mean())
    sure = [place for place in order if is_above(gains[place], 0)]
    ranks: list[tuple[int, int | None]] = []
    rank = 0
    for cut, place in enumerate(sure):
        rank += all(_beats(gains[a], gains[b]) for a in sure[:cut] for b in sure[cut:])
        ranks.append((place, rank))
    return ranks + [(place, None) for place in order if place not in sure]


def _beats(gain: Floats, other: Floats) -> bool:
    """Their margins do not overlap. That is stricter than the margin of their difference."""
    one, two = estimate(gain), estimate(other)
    return one.mean - one.margin > two.mean + two.margin


def _variants(study: Study) -> Iterator[Variant]:
    """The changed depots. Each keeps the plan, so that no gain is the luck of another search."""
    depot, fleet = study.depot, len(study.depot.vehicles) + 1
    yield Variant("bay", replace(depot, bays=depot.bays + 1), depot.bays + 1)
    if depot.hours_per_day < 24:
        hours = min(24, depot.hours_per_day + MORE_HOURS)
        yield Variant("hours", replace(depot, hours_per_day=hours), hours)
    yield Variant("vehicle", with_fleet(depot, fleet), fleet)
    pairs = list(zip(depot.elements, study.results.elements, strict=True))
    stock = {
        found.id: max(element.spares + 1, found.spares_needed or 0)
        for element, found in pairs
        if element.spares is not None and found.waiting_for_part
    }
    if stock:
        elements = tuple(replace(one, spares=stock.get(f.id, one.spares)) for one, f in pairs)
        yield Variant("spares", replace(depot, elements=elements), stock=stock)
