"""A depot's failures, visits and queues, simulated many times over."""

from models.forecast.simulation.depot import Depot, Element, Vehicle, Visit
from models.forecast.simulation.engine import TooManyJobs, simulate
from models.forecast.simulation.runs import CAUSES, Runs

__all__ = ["CAUSES", "Depot", "Element", "Runs", "TooManyJobs", "Vehicle", "Visit", "simulate"]
