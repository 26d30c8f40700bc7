"""Ramplan's mathematics. The names in `__all__` are public; everything else is internal."""

from models.scenario import Results, Scenario, solve

__all__ = ["Results", "Scenario", "solve"]
