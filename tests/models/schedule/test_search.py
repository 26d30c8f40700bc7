import itertools
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.depots import CHAIN, MANY_TASKS, SHORT, depot
from models import progress
from models.schedule.search import Clock, Problem, Task, Visit, plan
from models.schedule.search.bundles import Bundles
from models.schedule.search.day_by_day import earliest_due_first, most_saved_first
from models.schedule.search.workshop import Workshop, total


def one_task(*clocks, days=30, hours=8, **more):
    """One bay, open every day, which a visit fills."""
    vehicles = tuple({0: Clock(*clock)} for clock in clocks)
    return Problem(days, (True,) * 7, 8, 8, (Task(hours),), vehicles, **more)


def cost(problem, visits):
    workshop = Workshop(problem)
    workshop.hold(workshop.routes_of(visits))
    assert not workshop.overfull().any()
    assert all(route.out.max() <= 1 for route in workshop.routes)
    return total(workshop.routes)


def days_of(visits):
    return [visit.day for visit in visits]


def test_a_lone_vehicle_comes_in_on_its_due_days():
    assert days_of(plan(one_task((4, 10)))) == [4, 14, 24]


def test_vehicles_due_on_one_day_spread_over_the_days_before_it():
    assert days_of(plan(one_task(*[(20, 365)] * 15))) == list(range(6, 21))


def test_a_margin_is_kept_but_takes_at_most_a_third_of_the_interval():
    assert days_of(plan(one_task((10, 12), margin_days=2))) == [8, 18, 28]
    assert days_of(plan(one_task((10, 12), margin_days=9))) == [6, 14, 22]


def test_a_margin_gives_way_before_anything_is_late():
    problem = one_task((0, 90), (1, 90), (2, 90), margin_days=5)
    assert plan(problem) == [Visit(vehicle, vehicle, (0,)) for vehicle in range(3)]


def test_a_long_overdue_task_is_done_though_it_makes_a_daily_check_late():
    vehicles = ({0: Clock(0, 1), 1: Clock(-5, 365)},)
    visits = plan(Problem(60, (True,) * 7, 8, 8, (Task(0.5), Task(60)), vehicles))
    assert visits[0] == Visit(0, 0, (0, 1))


def test_a_frozen_visit_that_comes_too_late_moves_and_is_not_doubled():
    problem = one_task((3, 90), previous=(Visit(0, 6, (0,)),), frozen_days=14)
    assert days_of(plan(problem)) == [3]


@pytest.mark.parametrize("seed", range(4))
def test_a_crowded_workshop_that_plans_again_does_no_work_twice(seed):
    def crowded(dues, previous=()):
        vehicles = tuple({0: Clock(one, 180), 1: Clock(two, 360)} for one, two in dues.tolist())
        week, tasks = (True,) * 5 + (False,) * 2, (Task(3), Task(5, 0))
        return Problem(60, week, 16, 8, tasks, vehicles, previous=previous, frozen_days=14)

    random = np.random.default_rng(seed)
    dues = random.integers(-10, 20, (16, 2))
    visits = plan(crowded(dues + random.integers(-6, 7, dues.shape), tuple(plan(crowded(dues)))))
    for first, later in itertools.combinations(visits, 2):
        assert first.vehicle != later.vehicle or not set(later.tasks) <= set(first.tasks)


def test_a_frozen_visit_makes_room_only_for_a_vehicle_that_would_be_late():
    frozen = {"previous": (Visit(0, 0, (0,)),), "frozen_days": 14}
    assert plan(one_task((9, 90), (1, 90), **frozen))[0] == Visit(0, 0, (0,))
    assert plan(one_task((9, 90), (0, 90), **frozen))[0] == Visit(1, 0, (0,))


def test_bundles_of_many_tasks_hold_every_included_task():
    problem = depot(MANY_TASKS, 5)
    tasks = tuple(range(len(problem.tasks)))
    due = np.array([[clocks[task].due for clocks in problem.vehicles] for task in tasks])
    choices = Bundles(problem, tasks).choices(due, due < 200)
    assert not choices[0].any()
    for choice, state in itertools.product(choices, range(5)):
        chosen = tuple(choice[:, state].nonzero()[0].tolist())
        assert chosen == problem.bundle(chosen)


def test_the_search_wastes_clearly_less_than_earliest_due_first():
    problem = depot(SHORT, 10, days=84, load=0.5)
    ours = cost(problem, plan(problem))
    plain = min(cost(problem, earliest_due_first(problem, lead)) for lead in range(1, 10))
    assert ours.late_days == 0
    assert ours.hours < 0.9 * plain.hours


@pytest.mark.parametrize("rules", [CHAIN, MANY_TASKS])
def test_an_overloaded_depot_gets_no_worse_than_the_rules_of_thumb(rules):
    problem = replace(depot(rules, 8, days=60, load=1.3), booked=(Visit(0, 1, (0,)),))
    visits = plan(problem, "quick")
    assert any(visit[:2] == (0, 1) for visit in visits)
    assert cost(problem, visits) <= cost(problem, earliest_due_first(problem, 6))
    assert cost(problem, visits) <= cost(problem, most_saved_first(problem, 3, 1.0))


def test_a_plan_repeats_itself_and_its_progress_only_rises():
    problem, shares = depot(SHORT, 6, days=60, load=0.6), []
    with progress.listening(shares.append):
        visits = plan(problem, "quick")
    assert visits == plan(problem, "quick")
    assert shares == sorted(shares)
    assert shares[0] < shares[-1] == 1
