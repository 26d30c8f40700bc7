"""Failures: lives fitted to a depot's own records."""

from dashboard.features.failures import fields  # noqa: F401 - importing it declares the inputs
