"""How many service bays finish a number of jobs within a window of time."""

from models.bays.inputs import Bays, Group
from models.bays.results import BaysResults, GroupResult
from models.bays.solver import solve_bays

__all__ = ["Bays", "BaysResults", "Group", "GroupResult", "solve_bays"]
