"""How to split repair effort in a system of parallel lanes, and how fast repairs must be."""

from models.repair.inputs import Repair
from models.repair.results import RepairResults
from models.repair.solver import solve_repair

__all__ = ["Repair", "RepairResults", "solve_repair"]
