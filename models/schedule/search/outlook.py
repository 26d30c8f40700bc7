"""What each task of a batch of vehicles will still cost, if it is planned as though it were alone.

The beam ranks its unfinished routes by this. It is a shortest path over the day that the task is
due, found for all days at once by running minima.
"""

import numpy as np

from models.schedule.search.bundles import Bundles
from models.schedule.search.tariff import FORBIDDEN, Tariff
from models.schedule.search.workshop import Workshop


class Outlook:
    """The least that each task will still cost, by the day on which it is due.

    Its tables are [task, vehicle, day due], with the horizon as the last day, and are flat.
    """

    def __init__(
        self, workshop: Workshop, bundles: Bundles, period: np.ndarray, tariff: Tariff, late: float
    ) -> None:
        self.horizon, self.late = workshop.problem.days, late
        day = np.arange(self.horizon + 1)
        price = np.full((*period.shape, day.size), FORBIDDEN)
        price[:, :, workshop.days] = _task_prices(workshop, bundles, period, tariff)
        price[:, :, -1] = 0
        self.rows = np.arange(period.size).reshape(period.shape) * day.size
        next_due = self.rows[:, :, None] + np.minimum(day + period[:, :, None], self.horizon)
        waste, lateness = (bundles.hours[:, None] / period)[:, :, None] * day, late * day
        value, early, delayed = np.zeros((3, *price.shape))
        # Each round looks one more visit ahead, and rare tasks need few.
        rounds = np.ceil(1.2 * self.horizon / period.min(axis=1)) + 1
        self.size = int(rounds.sum()) * price[0].size
        for done in range(int(rounds.max())):
            some = rounds > done
            doing = price[some] + value.take(next_due[some])
            doing[:, :, -1] = 0
            early[some] = np.fmin.accumulate(doing - waste[some], axis=2)
            delayed[some] = np.fmin.accumulate((doing + lateness)[:, :, ::-1], axis=2)[:, :, ::-1]
            value[some] = np.minimum(early[some] + waste[some], delayed[some] - lateness)
        self._value, self._overdue = value.ravel(), (delayed - lateness).ravel()
        falls, rises = np.diff(early, prepend=np.inf) < 0, np.diff(delayed, append=np.inf) > 0
        before = np.maximum.accumulate(falls * day, axis=2)
        after = np.minimum.accumulate(np.where(rises, day, day[-1])[:, :, ::-1], axis=2)[:, :, ::-1]
        self._best = np.where(early + waste < delayed - lateness, before, after).ravel()
        self._best_after = after.ravel()

    def fresh(self, rows: np.ndarray, due: np.ndarray) -> np.ndarray:
        return self._value.take(rows + np.minimum(due, self.horizon))

    def cost(self, rows: np.ndarray, due: np.ndarray, today: np.ndarray) -> np.ndarray:
        """With the late days so far, if nothing can be done before today."""
        overdue = self._overdue.take(rows + today) + self.late * (today - due)
        return np.where(due <= today, overdue, self.fresh(rows, due))

    def best_day(self, rows: np.ndarray, due: np.ndarray, today: np.ndarray) -> np.ndarray:
        at = rows + np.minimum(np.maximum(due, today), self.horizon)
        best = self._best.take(at)
        return np.where(best >= today, best, self._best_after.take(at))


def _task_prices(
    workshop: Workshop, bundles: Bundles, period: np.ndarray, tariff: Tariff
) -> np.ndarray:
    """What each task adds to a visit in each slot. The most frequent one pays for the visit."""
    visit_hours, slots = workshop.problem.visit_hours, np.arange(len(workshop.days))
    hours = visit_hours + np.array([bundles.chain_hours, bundles.chain_hours - bundles.hours])
    rows = np.arange(period.shape[1])[:, None]
    (whole, without), _last = tariff.stay(rows, slots, hours[:, :, None, None])
    frequent = period.sum(axis=1).argmin()
    without[frequent] = -visit_hours
    return np.where(whole >= FORBIDDEN, FORBIDDEN, np.maximum(whole - without, 0))
