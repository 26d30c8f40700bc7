"""What Forecast offers to the rest of Ramplan."""

from dashboard.features.forecast.examples import EXAMPLES
from dashboard.features.forecast.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES)
