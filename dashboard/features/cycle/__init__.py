"""Cycle: the nested maintenance cycle that keeps every risk tolerable."""

from dashboard.features.cycle import fields  # noqa: F401 - importing it declares the inputs
