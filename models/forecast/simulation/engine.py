"""The simulation itself. All runs advance together: in a step, each starts its next job.

A vehicle's next stop is known as soon as it is back in service, being the earlier of its first
failure and its next visit. So the only events are the starts of jobs, and demands on a limited
stock. Each vehicle waits in one of three queues, under the time at which it will join it.
"""

import numpy as np

from models.base import Floats
from models.forecast.simulation.depot import DAY, INSTANT, Depot, Places
from models.forecast.simulation.programme import Programme
from models.forecast.simulation.queues import queue
from models.forecast.simulation.runs import Runs
from models.forecast.simulation.tally import Tally
from models.forecast.simulation.wear import Wear
from models.forecast.simulation.workshop import Bays, Shifts, Stock

# A run may have this many failures for each vehicle and day, and this many at least and at most.
FAILURES_A_DAY, FEW_FAILURES, MOST_FAILURES = 2, 5_000, 200_000
# Runs × vehicles × elements in one batch, which keeps it to some 400 MB.
MOST_SLOTS = 4_000_000
SPARES_TO_A_SLOT = 10
MOST_RUNS = 1_000
_STEPS_BETWEEN_SUMS = 128


class TooManyJobs(ValueError):  # noqa: N818
    """A run is heading for more than `limit` failures, most of them of `element`."""

    def __init__(self, element: int, limit: int) -> None:
        super().__init__(element, limit)
        self.element, self.limit = element, limit


def simulate(depot: Depot, runs: int, seed: int = 0) -> Runs:
    """Simulate so many runs of the depot. A run depends only on its number and seed."""
    spares = sum(element.spares or 0 for element in depot.elements)
    slots = len(depot.vehicles) * max(len(depot.elements), 1) + spares // SPARES_TO_A_SLOT
    size = min(max(MOST_SLOTS // slots, 1), MOST_RUNS)
    batches = (range(start, min(start + size, runs)) for start in range(0, runs, size))
    return Runs.joined([_Simulation(depot, batch, seed).run() for batch in batches])


class _Simulation:
    """One batch of runs, from start to end.

    A *unit* is one vehicle in one run. Times are calendar hours unless called worked.
    """

    def __init__(self, depot: Depot, runs: range, seed: int) -> None:
        count, vehicles = len(runs), len(depot.vehicles)
        self.horizon = DAY * depot.days
        self.limit = min(max(FAILURES_A_DAY * vehicles * depot.days, FEW_FAILURES), MOST_FAILURES)
        self.head_start = FEW_FAILURES + vehicles * len(depot.elements)
        self.wear = Wear(depot, runs, seed)
        self.shifts, self.bays, self.stock = Shifts(depot), Bays(depot, count), Stock(depot, count)
        self.programme = Programme(depot, count)
        self.tally = Tally(depot, count, self.shifts, self.programme)
        self.for_part, self.for_repair, self.for_visit = (queue(count, vehicles) for _ in range(3))
        replaced = np.array([not each.repaired for each in depot.elements], dtype=bool)
        self.may_lack_part = self.stock.limited & replaced
        self.has_stock, self.has_visits = self.stock.limited.any(), bool(depot.visits)

        use_per_day = np.array([vehicle.use_per_day for vehicle in depot.vehicles], dtype=float)
        self.use_per_hour = np.tile(np.maximum(use_per_day / DAY, 1e-100), count)
        # Of each unit's next stop: when it is, the use by then, and the element if it is a failure.
        self.stops, self.use = np.zeros((2, count * vehicles))
        self.failing = np.zeros(count * vehicles, dtype=np.intp)
        for vehicle in range(vehicles):
            self.send_out(np.arange(count) * vehicles + vehicle, np.zeros(count))

    def run(self) -> Runs:
        while True:
            for _step in range(_STEPS_BETWEEN_SUMS):
                if not self.step():
                    return self.tally.runs()
            self.tally.add_up()
            self.refuse_if_endless()

    def step(self) -> bool:
        """Start the next job of every run that has one. Says whether any run goes on."""
        bays, broken = self.bays.first_free(), self.for_repair.first()
        broken_at = earliest = self.shifts.worked(self.for_repair.times[broken])
        if self.has_visits:
            called = self.for_visit.first()
            called_at = self.shifts.worked(self.for_visit.times[called])
            earliest = np.minimum(broken_at, called_at)
        start = np.maximum(self.bays.free[bays], earliest)
        starts = start < np.inf
        supplying = False
        if self.has_stock:
            # A vehicle that fails before the job starts may yet get its part and go first.
            supplied = self.supply(self.shifts.start(start))
            starts[supplied], supplying = False, len(supplied) > 0

        repairs = starts & (broken_at <= start)
        jobs = []
        if len(runs := repairs.nonzero()[0]):
            jobs.append(self.repair(runs, broken[runs], bays[runs], broken_at[runs], start[runs]))
        if self.has_visits and len(runs := (starts & ~repairs).nonzero()[0]):
            jobs.append(self.visit(runs, called[runs], bays[runs], called_at[runs], start[runs]))
        if jobs:
            self.send_out(*(map(np.concatenate, zip(*jobs, strict=True)) if jobs[1:] else jobs[0]))
        return supplying or bool(jobs)

    def supply(self, until: Floats) -> Places:
        """Order the part for each run's first failure, if that is due. Returns those runs."""
        units = self.for_part.first()
        failed = self.for_part.times[units]
        (runs,) = (failed <= np.minimum(until, self.horizon)).nonzero()
        if len(runs):
            units = units[runs]
            self.for_part.put(units, np.inf)
            self.for_repair.put(units, self.stock.take(runs, self.failing[units], failed[runs]))
        return runs

    def repair(
        self, runs: Places, units: Places, bays: Places, queued: Floats, start: Floats
    ) -> tuple[Places, Floats]:
        """`queued` and `start` are hours worked. Returns the units, and when they are back."""
        elements, supplied = self.failing[units], self.for_repair.times[units]
        hours = self.wear.mend(units, elements, self.use[units])
        self.bays.free[bays] = start + hours
        back = self.finish(start, hours)
        self.tally.repairs.append(
            (runs, elements, self.stops[units], supplied, queued, start, back)
        )
        return units, back

    def visit(
        self, runs: Places, units: Places, bays: Places, queued: Floats, start: Floats
    ) -> tuple[Places, Floats]:
        """As `repair`, for planned visits. A vehicle that lacks a part waits outside the bay."""
        programme = self.programme
        visits, use, begins = programme.next[units], self.use[units], self.shifts.start(start)
        programme.next[units] = visits + 1
        hours = programme.hours[visits]
        hours = hours - self.bays.share(runs, queued, start, hours)
        self.bays.free[bays] = start + hours
        back = finished = self.finish(start, hours)

        rows, elements, inspected = programme.work(visits)
        parts = np.ones(len(rows))
        if len(looks := inspected.nonzero()[0]):
            at, seen = rows[looks], elements[looks]
            parts[looks] = found = self.wear.defects(units[at], seen, use[at])
            self.tally.finds.append((runs[at], seen, begins[at], found))
        self.wear.renew(units[rows], elements, use[rows])

        awaited = np.zeros(len(runs), dtype=np.intp)
        if self.has_stock:
            at_hand = self.stock.take_all(runs, rows, elements, parts, begins)
            awaited = at_hand.argmax(axis=1)
            back = np.maximum(finished, at_hand[np.arange(len(runs)), awaited])
        self.tally.visits.append(
            (runs, visits, self.stops[units], queued, start, finished, back, awaited)
        )
        return units, back

    def finish(self, start: Floats, hours: Floats) -> Floats:
        # Work that takes no time must not end in the shift before it starts.
        return self.shifts.finish(start + np.maximum(hours, 3 * INSTANT))

    def send_out(self, units: Places, back: Floats) -> None:
        """Put units back in service, and queue each for its next stop within the horizon."""
        elements, fails_by = self.wear.next_failure(units)
        use, use_per_hour = self.use[units], self.use_per_hour[units]
        stops = back + np.maximum(fails_by - use, 0) / use_per_hour
        fails = stops < self.horizon
        if self.has_visits:
            called = np.maximum(self.programme.morning[self.programme.next[units]], back)
            fails &= stops < called
            comes = ~fails & (called < self.horizon)
            self.for_visit.put(units, np.where(comes, called, np.inf))
            stops = np.minimum(stops, called)
        self.stops[units], self.failing[units] = stops, elements
        self.use[units] = use + (stops - back) * use_per_hour
        if self.has_stock:
            asks = fails & self.may_lack_part[elements]
            self.for_part.put(units, np.where(asks, stops, np.inf))
            fails &= ~asks
        self.for_repair.put(units, np.where(fails, stops, np.inf))

    def refuse_if_endless(self) -> None:
        """Give up early on a run whose failures so far, at their pace, would pass the limit."""
        failures = self.tally.failures
        now = self.shifts.start(self.bays.free[self.bays.first_free()])
        # Parts that are worn out at the start are no sign of the pace.
        allowed = np.minimum(self.limit * now / self.horizon + self.head_start, self.limit)
        over = failures.sum(axis=1) > allowed
        if over.any():
            raise TooManyJobs(int(failures[over].sum(axis=0).argmax()), self.limit)
