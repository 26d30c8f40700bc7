"""Bays: how many service bays finish the vehicles in time."""

from dashboard.features.bays import fields  # noqa: F401 - importing it declares the inputs
