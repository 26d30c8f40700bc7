"""What Bays offers to the rest of Ramplan."""

from dashboard.features.bays.examples import EXAMPLES
from dashboard.features.bays.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES)
