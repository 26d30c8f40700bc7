"""Forecast: whether enough vehicles will be ready each morning, and at what cost."""

from dashboard.features.forecast import fields  # noqa: F401 - importing it declares the inputs
