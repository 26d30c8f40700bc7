"""Parts: how often an electronic unit fails, by MIL-HDBK-217F."""

from dashboard.features.parts import fields  # noqa: F401 - importing it declares the inputs
