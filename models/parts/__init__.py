"""Failure rates by MIL-HDBK-217F Notice 2, and repair times by MIL-HDBK-472."""

from models.parts.inputs import Item, Parts
from models.parts.results import PartsResults
from models.parts.solver import solve_parts

__all__ = ["Item", "Parts", "PartsResults", "solve_parts"]
