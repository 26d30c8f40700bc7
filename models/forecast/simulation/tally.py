"""Adds up what the jobs of each run come to within the horizon."""

import numpy as np
from numpy.typing import NDArray

from models.base import Floats
from models.forecast.simulation.depot import DAY, INSTANT, Depot, Places
from models.forecast.simulation.programme import Programme
from models.forecast.simulation.runs import CAUSES, Runs
from models.forecast.simulation.workshop import Shifts


class Tally:
    """Turns the jobs of a batch into its `Runs`.

    Jobs are noted step by step and added up in bulk, which is much quicker. A note is a tuple of
    arrays, in the order of the arguments of the method that adds it up.
    """

    def __init__(self, depot: Depot, runs: int, shifts: Shifts, programme: Programme) -> None:
        self._depot, self._shifts, self._programme = depot, shifts, programme
        self._horizon = DAY * depot.days
        self._failure_cost = np.array([each.failure_cost for each in depot.elements])
        self._defect_cost = np.array([each.defect_cost for each in depot.elements])
        self.repairs: list[tuple[NDArray, ...]] = []
        self.visits: list[tuple[NDArray, ...]] = []
        self.finds: list[tuple[NDArray, ...]] = []
        # What happens past the horizon falls into one more day, which is dropped.
        by_day = np.zeros((3, runs, depot.days + 1))
        self._leaving, self._failure_costs, self._planned_costs = by_day
        by_element = np.zeros((5, runs, len(depot.elements)))
        self.failures, self._failure_hours, self._part_hours = by_element[:3]
        self._renewals, self._defects = by_element[3:]
        self._hours = {cause: np.zeros(runs) for cause in CAUSES}

    def add_up(self) -> None:
        for notes, add in (
            (self.repairs, self._add_repairs),
            (self.visits, self._add_visits),
            (self.finds, self._add_finds),
        ):
            if notes:
                add(*map(np.concatenate, zip(*notes, strict=True)))
                notes.clear()

    def runs(self) -> Runs:
        self.add_up()
        replaced = np.array([not each.repaired for each in self._depot.elements])
        return Runs(
            ready=len(self._depot.vehicles) - self._leaving.cumsum(axis=1)[:, :-1],
            failure_cost_by_day=self._failure_costs[:, :-1],
            planned_cost_by_day=self._planned_costs[:, :-1],
            hours_out=np.column_stack(list(self._hours.values())),
            failures=self.failures,
            failure_hours=self._failure_hours,
            part_hours=self._part_hours,
            renewals=self._renewals,
            defects=self._defects,
            parts=self._renewals + self._defects + self.failures * replaced,
        )

    def _add_repairs(
        self,
        runs: Places,
        elements: Places,
        failed: Floats,
        supplied: Floats,
        queued: Floats,
        started: Floats,
        back: Floats,
    ) -> None:
        """`queued` and `started` are in hours worked, and the other times by the calendar."""
        out, for_part = self._within(back) - failed, self._within(supplied) - failed
        for_bay = self._waited(queued, started)
        self._add_hours(runs, repair=out - for_part - for_bay, part=for_part, bay=for_bay)
        self._add_absence(runs, failed, back)
        _add(self._failure_costs, runs, self._day(failed), self._failure_cost[elements])
        _add(self.failures, runs, elements, 1.0)
        _add(self._failure_hours, runs, elements, out)
        _add(self._part_hours, runs, elements, for_part)

    def _add_visits(
        self,
        runs: Places,
        visits: Places,
        called: Floats,
        queued: Floats,
        started: Floats,
        finished: Floats,
        back: Floats,
        awaited: Places,
    ) -> None:
        """`awaited` is the element whose part came last."""
        for_bay, for_part = (
            self._waited(queued, started),
            self._within(back) - self._within(finished),
        )
        work = self._within(finished) - called - for_bay
        self._add_hours(runs, planned=work, part=for_part, bay=for_bay)
        self._add_absence(runs, called, back)
        waits = for_part > 0
        _add(self._part_hours, runs[waits], awaited[waits], for_part[waits])

        days, programme = self._day(self._shifts.start(started) + INSTANT), self._programme
        begun = days < self._depot.days
        _add(self._planned_costs, runs, days, programme.cost[visits])
        rows, elements = programme.renews[visits[begun]].nonzero()
        _add(self._renewals, runs[begun][rows], elements, 1.0)

    def _add_finds(self, runs: Places, elements: Places, time: Floats, defects: Floats) -> None:
        days = self._day(time + INSTANT)
        _add(self._defects, runs, elements, defects * (days < self._depot.days))
        _add(self._planned_costs, runs, days, defects * self._defect_cost[elements])

    def _add_hours(self, runs: Places, **causes: Floats) -> None:
        for cause, hours in causes.items():
            self._hours[cause] += np.bincount(runs, hours, len(self._hours[cause]))

    def _add_absence(self, runs: Places, out: Floats, back: Floats) -> None:
        for time, change in ((out, 1.0), (back, -1.0)):
            next_morning = np.ceil((self._within(time) - INSTANT) / DAY).astype(np.intp)
            _add(self._leaving, runs, next_morning, change)

    def _waited(self, queued: Floats, started: Floats) -> Floats:
        start = self._shifts.start
        return self._within(start(started)) - self._within(start(queued))

    def _within(self, time: Floats) -> Floats:
        return np.minimum(time, self._horizon)

    def _day(self, time: Floats) -> Places:
        return (self._within(time) / DAY).astype(np.intp)


def _add(table: Floats, rows: Places, columns: Places, amounts: Floats | float) -> None:
    np.add.at(table.ravel(), rows * table.shape[1] + columns, amounts)
