"""Repair: how to split repair effort, and how fast repairs must be."""

from dashboard.features.repair import fields  # noqa: F401 - importing it declares the inputs
