"""Schedule: what each vehicle needs and when, within the workshop's capacity."""

from dashboard.features.schedule import fields  # noqa: F401 - importing it declares the inputs
