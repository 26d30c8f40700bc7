"""The depot as the simulation sees it: days from the start, and numbers for names."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.distributions import Distribution

DAY = 24.0
# Times, in hours, that differ by less than this are the same.
INSTANT = 1e-7

Places = NDArray[np.intp]


@dataclass(frozen=True)
class Element:
    """What every vehicle has one of. Lives and the warning time are in the unit of use.

    Run n has the life `lives[n % len(lives)]`, so several lives carry the doubt in a fit.
    With a `warning_time` the element follows the delay-time model, and a defect that an
    inspection finds takes a part and costs `defect_cost`. A failure takes a part unless the
    element is only `repaired`. Without `spares` the stock is unlimited.
    """

    lives: Sequence[Distribution]
    repair_hours: float
    repair_cv: float = 1.0
    failure_cost: float = 0.0
    repaired: bool = False
    warning_time: float | None = None
    defect_cost: float = 0.0
    spares: int | None = None
    turnaround_days: float = 0.0


class Vehicle(NamedTuple):
    """A vehicle as the simulation starts.

    `use_per_day` is for 24 hours in service, and `ages` has each element's use so far. An inspected
    element's age runs from its last inspection or renewal. None is unknown.
    """

    use_per_day: float
    ages: Sequence[float | None]


class Visit(NamedTuple):
    """Planned work. `cost` is all that it costs for certain, so without the defects found."""

    vehicle: int
    day: int
    hours: float
    cost: float = 0.0
    renews: tuple[int, ...] = ()
    inspects: tuple[int, ...] = ()


@dataclass(frozen=True)
class Depot:
    """All that one simulation needs.

    `working` says of each day of the horizon whether the workshop is open. Luck goes with a
    vehicle's and an element's place in its list. So a variant that adds vehicles at the end, or
    drops them from it, shares the luck of all the others.
    """

    working: Sequence[bool]
    bays: int
    hours_per_day: float
    elements: Sequence[Element]
    vehicles: Sequence[Vehicle]
    visits: Sequence[Visit] = ()

    @property
    def days(self) -> int:
        return len(self.working)
