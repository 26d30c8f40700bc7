"""Which tasks a visit may bundle, for vehicles that have the same tasks."""

import numpy as np

from models.schedule.search.problem import Problem

MOST_LISTED = 12


class Bundles:
    """The sets of tasks that one visit may do.

    Rows of tasks follow `tasks`. The first bundle is always the empty one: waiting.
    """

    def __init__(self, problem: Problem, tasks: tuple[int, ...]) -> None:
        self.tasks = np.array(tasks)
        self.hours = np.array([problem.tasks[task].hours for task in tasks], float)
        # chains[a, b]: doing a does b.
        self.chains = np.array([np.isin(tasks, problem.with_included(task)) for task in tasks])
        self.chain_hours = self.chains @ self.hours
        self._all = self._list_all()

    def _list_all(self) -> np.ndarray | None:
        found = {(False,) * len(self.tasks)}
        for chain in self.chains:
            found |= {tuple(chain | bundle) for bundle in found}
            if len(found) > MOST_LISTED:
                return None
        return np.array(sorted(found))[:, :, None]

    def choices(self, due: np.ndarray, pressing: np.ndarray) -> np.ndarray:
        """[bundle, task, state]: all bundles if they are few, or else the likely ones.

        `pressing` marks the tasks that cannot wait for the visit after this one.
        """
        if self._all is not None:
            return np.broadcast_to(self._all, (len(self._all), *due.shape))
        count = pressing.sum(axis=0)
        one = np.ones_like(count)
        by_due = _ranks(due)
        # An overloaded workshop saves most late days by doing the short tasks.
        by_hours = _ranks(np.where(pressing, self.chain_hours[:, None], np.inf))
        chosen = np.array(
            [by_due < first for first in (0, one, count // 2, count - 1, count, count + 1)]
            + [by_hours < first for first in (one, count // 3, 2 * count // 3, count - 1)]
            + [by_hours == count - 1, (by_due < count) | (by_due == count + 1)]
        )
        return self.chains.T.astype(np.float32) @ chosen > 0


def _ranks(values: np.ndarray) -> np.ndarray:
    return values.argsort(axis=0, kind="stable").argsort(axis=0, kind="stable")
