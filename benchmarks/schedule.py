"""The schedule's search beside earliest-due-first, and beside HiGHS on small depots."""

import itertools
import resource
import time
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from scipy import optimize, sparse

from benchmarks.depots import CHAIN, DAILY, MANY_TASKS, SHORT, TWO_CHAINS, depot
from benchmarks.timing import missed
from models.schedule.search import Problem, Visit, plan
from models.schedule.search.day_by_day import earliest_due_first
from models.schedule.search.workshop import Cost, Workshop, total

HIGHS_SECONDS = 240


def _cost(problem: Problem, visits: Iterable[Visit]) -> Cost:
    workshop = Workshop(problem)
    workshop.hold(workshop.routes_of(visits))
    if workshop.overfull().any():
        raise SystemExit("A plan overfills the workshop.")
    cost = total(workshop.routes)
    # The search also charges a late day as one inside the margin, which is no waste.
    return cost._replace(hours=cost.hours - problem.margin_charge * cost.late_days)


def _words(cost: Cost) -> str:
    return f"{cost.late_days:,} late days, {cost.hours:,.1f} h wasted"


def _highs(problem: Problem) -> tuple[float, float]:
    """The least waste that it finds with nothing late, and its bound. Visits must fit a shift.

    Each task of each vehicle is a path through the days on which it is done.
    """
    days = [day for day in range(problem.days) if problem.works(day)]
    costs: list[float] = []
    rows: dict[tuple, dict[int, float]] = defaultdict(dict)

    def add(cost: float, *entries: tuple[tuple, float]) -> None:
        for row, value in entries:
            rows[row][len(costs)] = value
        costs.append(cost)

    for vehicle, clocks in enumerate(problem.vehicles):
        for day in days:
            holds = [(("needs", vehicle, task, day), -1.0) for task in clocks]
            add(
                problem.visit_hours,
                (("hours", day), problem.visit_hours),
                (("out", day), 1),
                *holds,
            )
        for (task, clock), last in itertools.product(clocks.items(), [-1, *days]):
            hours, due = problem.tasks[task].hours, clock.due if last < 0 else last + clock.period
            leaves = (
                (("start", vehicle, task), 1) if last < 0 else (("path", vehicle, task, last), -1)
            )
            above = [other for other in clocks if problem.tasks[other].includes == task]
            if due >= problem.days:
                add(0, leaves)
            for day in (day for day in days if last < day <= due):
                add(
                    hours * (due - day) / clock.period,
                    leaves,
                    (("path", vehicle, task, day), 1),
                    (("needs", vehicle, task, day), 1),
                    (("hours", day), hours),
                    (("includes", vehicle, task, day), problem.tasks[task].includes is not None),
                    *((("includes", vehicle, other, day), -1) for other in above),
                )
    most = {"start": 1, "hours": problem.capacity, "out": problem.max_out or np.inf}
    least = {"start": 1, "path": 0}
    matrix = sparse.lil_array((len(rows), len(costs)))
    for place, row in enumerate(rows.values()):
        matrix[place, list(row)] = list(row.values())
    limits = [least.get(row[0], -np.inf) for row in rows], [most.get(row[0], 0) for row in rows]
    found = optimize.milp(
        costs,
        integrality=1,
        bounds=(0, 1),
        constraints=(matrix.tocsr(), *limits),
        options={"time_limit": HIGHS_SECONDS},
    )
    return found.fun or np.inf, found.mip_dual_bound or 0


def _compare(what: str, problem: Problem, target: float = np.inf) -> None:
    began = time.process_time()
    visits = plan(problem)
    seconds = time.process_time() - began
    plain = min(_cost(problem, earliest_due_first(problem, lead)) for lead in (1, 3, 5, 8, 12))
    print(f"  {what}: {_words(_cost(problem, visits))}, {seconds:.1f} s{missed(seconds <= target)}")
    print(f"    earliest-due-first at the best of five leads: {_words(plain)}", flush=True)


def main() -> None:
    print("The schedule's search, in processor time. Targets: 40 vehicles 5 s, 400 vehicles 60 s.")
    for vehicles in (10, 16):
        problem = depot(SHORT, vehicles, days=84, load=0.5)
        _compare(f"{vehicles} vehicles, 12 weeks", problem)
        began = time.process_time()
        best, bound = _highs(problem)
        seconds = time.process_time() - began
        print(
            f"    HiGHS: {best:.1f} h wasted, {seconds:.0f} s; no plan wastes under {bound:.1f} h"
        )
    _compare("40 vehicles, a year", depot(CHAIN, 40, load=0.7), 5)
    _compare("40 vehicles, tight", depot(CHAIN, 40, load=0.8))
    _compare("40 vehicles, overloaded", depot(CHAIN, 40, load=1.2))
    _compare("40 vehicles, two chains", depot(TWO_CHAINS, 40, load=0.75))
    _compare("30 vehicles, 30 tasks", depot(MANY_TASKS, 30, load=0.7))
    _compare("20 vehicles, a check every 3 days", depot(DAILY, 20, load=0.55))
    _compare("40 vehicles, three years", depot(CHAIN, 40, days=1095, load=0.7))
    _compare("400 vehicles, a year", depot(CHAIN, 400, load=0.8), 60)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"  Most memory held, HiGHS included: {peak:.0f} MB (target 1,000){missed(peak <= 1000)}")
