"""What a schedule's tasks do to the cycle's elements, what they cost, and when they last did it."""

from collections.abc import Iterable

from models.base import DAYS_PER_YEAR
from models.cycle import Cycle, Element
from models.schedule import Schedule, Service, Task, Vehicle
from models.schedule.rules import Rules
from models.schedule.state.vehicles import newest


class Upkeep:
    """Joins a schedule's tasks to the cycle's elements that they renew or inspect."""

    def __init__(self, cycle: Cycle, schedule: Schedule) -> None:
        self.cycle, self.schedule, self.rules = cycle, schedule, Rules(schedule)
        self.elements = {element.id: element for element in cycle.elements}
        self.costs = {task.id: self._cost(task) for task in schedule.tasks}
        self._served = {
            task.id: self.served_by(self.rules.with_included([task.id])) for task in schedule.tasks
        }

    def served_by(self, keys: Iterable[str]) -> set[str]:
        """The elements that these tasks renew, or inspect for a defect that gives warning."""
        tasks = [self.rules.tasks[key] for key in keys]
        renewed = {one.id for task in tasks for one in self.known(task.renews)}
        inspected = (one for task in tasks for one in self.known(task.inspects))
        return renewed | {one.id for one in inspected if one.inspection}

    def known(self, ids: Iterable[str] | None) -> list[Element]:
        return [self.elements[key] for key in dict.fromkeys(ids or ()) if key in self.elements]

    def daily_use(self, vehicle: Vehicle) -> float:
        """A vehicle's use a day, in the cycle's unit. A cycle in days may not count every day."""
        if self.cycle.unit == "day":
            return min(1, (self.cycle.yearly_use() or DAYS_PER_YEAR) / DAYS_PER_YEAR)
        assert vehicle.use_per_day is not None
        return vehicle.use_per_day

    def last_served(self, vehicle: Vehicle, element: str) -> Service | None:
        """When a task last served the element. A replacement after a failure does not count."""
        return newest(
            last for key, last in vehicle.last.items() if element in self._served.get(key, ())
        )

    def age(self, vehicle: Vehicle, element: str) -> float | None:
        """The use since the element was last renewed, replaced or inspected, if that is known."""
        last = newest([self.last_served(vehicle, element), (vehicle.replaced or {}).get(element)])
        if last is None:
            return None
        meter = None if self.cycle.unit == "day" else self.rules.meter_at_start(vehicle)
        if meter is not None and last.meter is not None:
            return max(0, meter - last.meter)
        return -self.schedule.day(last.date) * self.daily_use(vehicle)

    def _cost(self, task: Task) -> float | None:
        """The cost of the task's own work, without the defects that it finds, if it is known."""
        inspected = [one for one in self.known(task.inspects) if one.inspection]
        if task.cost is None:
            costs = [one.cost for one in self.known(task.renews)]
            costs += [one.fixed_work for one in inspected]
            return sum(costs) if costs else None
        if not task.adopted:
            return task.cost
        # A level's cost holds the defects that it is expected to find, and the runs count those.
        found = sum(one.cost * float(one.renewals_at(task.adopted.interval)) for one in inspected)
        return max(0, task.cost - found)
