"""Invented depots whose true lives are known, run without the forecast's simulator."""

from collections import Counter, defaultdict

import numpy as np

from models.fitting.history import FAILURE, PLANNED
from models.forecast import Basis
from models.forecast.assembly import assemble, gaps, quick_plan
from models.forecast.figures import figures
from models.forecast.look_back.practised import Reading, fitted
from models.forecast.look_back.solver import look_back
from models.forecast.look_back.split import split
from models.forecast.trials import Sampling, simulated
from models.provenance import Selection
from models.records.lives import measure_lives
from models.records.pieces import repairs_of
from models.records.scope import Scope
from models.schedule import Task
from models.schedule.state.counting import Part
from models.schedule.state.vehicles import fleet_state
from tests.models.records.made_orders import order, record_set

BY_DATE = Selection(name="True", basis="date")
COMPONENTS = ("door", "brake")
READINGS = dict.fromkeys(COMPONENTS, Reading())
PLANNED_HOURS, PLANNED_COST = 2.0, 200.0


def true_records(seed, vehicles=20, years=3):
    """Doors run to failure, and brakes are also renewed each 180 days. Amounts vary at random."""
    random, rows, end = np.random.default_rng(seed), [], 365 * years
    for component, interval in enumerate((np.inf, 180)):
        shape, scale = random.uniform(1, 3), random.uniform(150, 400)
        for vehicle in range(vehicles):
            # The depot is older than its records.
            day = -1500 * random.uniform(1, 2)
            planned = day + interval
            while day < end:
                life = scale * random.weibull(shape)
                if day + life < planned:
                    day, hours, cost = day + life, random.gamma(2, 3), random.gamma(1.5, 800)
                    kind = FAILURE
                else:
                    day, planned = planned, planned + interval
                    kind, hours, cost = PLANNED, PLANNED_HOURS, PLANNED_COST
                amounts = {"costs": cost, "downtime_hours": hours, "labour_hours": hours}
                if 0 <= day < end:
                    where = {"assets": vehicle, "components": component, "kinds": kind}
                    rows.append(order(day, **where, **amounts))
    rows.sort(key=lambda row: row["moments"])
    return record_set(rows, types="A" * vehicles, entries=[0] * vehicles)


def basis_before_last_year(records, runs):
    """The scenario that a planner would have made from the records, a year before their end."""
    parts = split(records, BY_DATE)
    known, start = parts.before.records, parts.year.first
    practice = measure_lives(known, BY_DATE).practice.components
    elements, repairs, tasks = [], [], []
    for one in fitted(parts, BY_DATE, READINGS):
        amounts, found = practice[one.name], repairs_of(parts.before, Scope(component=one.name))
        elements.append(
            {"id": one.name, "life": one.life, "evidence": one.evidence, "severity": 0.5}
            | {"cost": PLANNED_COST, "failure_cost": amounts.failure_cost}
        )
        proposed = {"repair_hours": found.labour.mean, "repair_cv": found.labour.cv or 1}
        proposed |= {"cost_cv": found.cost.cv or 0}
        repairs.append(
            {"id": one.name, "proposed": proposed | {"orders": found.labour.count}} | proposed
        )
        if one.name == "brake":
            tasks.append(Task(id="P", every_days=180, hours=PLANNED_HOURS, renews=["brake"]))
    every = {name: Part(name) for name in COMPONENTS}
    fleet = fleet_state(known, [], start, every).vehicles
    planned = fleet_state(known, [], start, {"P": Part("brake", repaired=True)}).vehicles
    vehicles = [
        one.model_copy(update={"last": own.replaced if tasks else {}})
        for one, own in zip(fleet, planned, strict=True)
    ]
    workshop = {"bays": len(vehicles), "hours_per_day": 24, "working_days": [*range(1, 8)]}
    return Basis(
        cycle={"elements": elements},
        schedule={"start": start, "tasks": tasks, "vehicles": vehicles} | workshop,
        forecast={"required": 1, "elements": repairs, "runs": runs},
    )


def forecast_year(basis):
    """The totals under the quick plan, since the full search would take most of the time."""
    plan = quick_plan(basis.schedule)
    depot = assemble(basis, plan)
    runs = simulated(depot, Sampling.of(basis.forecast))
    return figures(basis, depot, runs, runs, gaps(basis, plan)).year


def coverage(depots, vehicles=20, years=3, runs=200):
    """By method and quantity, how many true years fell below, within and above the range."""
    sides = defaultdict(Counter)
    for seed in range(depots):
        records = true_records(seed, vehicles, years)
        checks = look_back(records, BY_DATE, READINGS, runs, seed).total.made()
        year = forecast_year(basis_before_last_year(records, runs))
        for key, check in checks.items():
            sides["look back", key][check.side] += 1
            ends = getattr(year, key).model_dump(include={"low", "high"})
            sides["forecast", key][check.model_copy(update=ends).side] += 1
    return dict(sorted(sides.items()))
