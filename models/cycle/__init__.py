"""The nested maintenance cycle that keeps every hazard's risk tolerable."""

from models.cycle.element import Element
from models.cycle.inputs import Cycle
from models.cycle.results import CycleResults
from models.cycle.solver import solve_cycle

__all__ = ["Cycle", "CycleResults", "Element", "solve_cycle"]
