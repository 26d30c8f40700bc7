"""The depot simulation beside a plain SimPy model of the same repair queue, and as fleets grow."""

import random
import time
from collections.abc import Callable, Generator
from functools import partial
from typing import TypeVar

import numpy as np
import simpy

from benchmarks.timing import against, duration, forget, missed
from models.distributions import Distribution, Gamma, Lognormal, Weibull
from models.forecast.simulation import Depot, Element, Vehicle, Visit, simulate

Result = TypeVar("Result")

RUNS = 200
VEHICLES, BAYS, DAYS, LIFE_DAYS, REPAIR_HOURS = 100, 3, 3650, 10, 6


def _timed(work: Callable[[], Result], repeats: int = 3) -> tuple[float, Result]:
    """The least processor time, and the result."""
    seconds = []
    for _repeat in range(repeats):
        forget()
        began = time.process_time()
        result = work()
        seconds.append(time.process_time() - began)
    return min(seconds), result


def _simpy_availability(seed: int) -> float:
    world, luck, out = simpy.Environment(), random.Random(seed), []
    bays = simpy.Resource(world, BAYS)

    def vehicle() -> Generator[simpy.Event, None, None]:
        while True:
            yield world.timeout(luck.expovariate(1 / (24 * LIFE_DAYS)))
            failed = world.now
            with bays.request() as bay:
                yield bay
                yield world.timeout(luck.expovariate(1 / REPAIR_HOURS))
            out.append(world.now - failed)

    for _vehicle in range(VEHICLES):
        world.process(vehicle())
    world.run(24 * DAYS)
    return 1 - sum(out) / (24 * DAYS * VEHICLES)


def _beside_simpy() -> None:
    element = Element([Weibull(1, LIFE_DAYS)], REPAIR_HOURS)
    depot = Depot([True] * DAYS, BAYS, 24, [element], [Vehicle(1, [0])] * VEHICLES)
    theirs, shares = _timed(lambda: [_simpy_availability(seed) for seed in range(3)])
    print(f"  A repair queue of {VEHICLES} vehicles and {BAYS} bays for ten years, beside SimPy:")
    for count in (RUNS, 1000):
        ours, runs = _timed(partial(simulate, depot, count), 1)
        against(f"  a run, of {count:,} together", ours / count, theirs / len(shares), 5)
    share = 1 - runs.hours_out.sum(axis=1).mean() / (24 * DAYS * VEHICLES)
    agree = abs(share - np.mean(shares)) < 0.002
    print(f"    availability {share:.4f} against {np.mean(shares):.4f}{missed(bool(agree))}")


def _lives(number: int, luck: np.random.Generator) -> list[Distribution]:
    family = (Weibull, Lognormal, Weibull, Gamma, Weibull)[number % 5]
    means = (25_000 + 9_000 * number) * luck.lognormal(0, 0.1, RUNS)
    return [family.from_moments(mean, 0.6 * mean) for mean in means.tolist()]


def tram_depot(vehicles: int) -> Depot:
    """An invented depot with every feature: doubt, stock, inspections and a visit each month."""
    luck = np.random.default_rng(0)
    elements = [
        Element(
            _lives(number, luck),
            repair_hours=2 + number % 4,
            repaired=number == 3,
            warning_time=4_000 if number in (4, 5) else None,
            spares=vehicles // 8 if number < 3 else None,
            turnaround_days=7,
        )
        for number in range(10)
    ]
    working = [day % 7 < 5 for day in range(365)]
    renewed = ((), (0, 1), (), (0, 1, 2, 3), (), (0, 1, 6, 7))
    visits = [
        Visit(vehicle, day, 2 + len(renews), renews=renews, inspects=(4, 5))
        for vehicle in range(vehicles)
        for turn, day in enumerate(np.flatnonzero(working)[vehicle % 20 :: 20].tolist())
        for renews in [renewed[(turn + vehicle // 20 + vehicle) % len(renewed)]]
    ]
    fleet = [Vehicle(180, [*luck.uniform(0, 8_000, 8), None, None]) for _ in range(vehicles)]
    return Depot(working, vehicles // 13, 8, elements, fleet, visits)


def _as_the_fleet_grows() -> None:
    print(f"  {RUNS} runs of a year with 10 elements. Target: 40 vehicles in 3 s, then in step.")
    for vehicles in (40, 400, 2000):
        depot = tram_depot(vehicles)
        seconds, runs = _timed(partial(simulate, depot, RUNS), 1)
        jobs = runs.failures.sum(axis=1).mean() + len(depot.visits)
        print(
            f"    {vehicles:,} vehicles, {jobs:,.0f} jobs a run: {duration(seconds)},"
            f" {duration(seconds / vehicles)} a vehicle{missed(seconds <= 3 * vehicles / 40)}",
            flush=True,
        )


def main() -> None:
    print("The depot simulation, in processor time.")
    _beside_simpy()
    _as_the_fleet_grows()
