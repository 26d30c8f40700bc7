"""What Repair offers to the rest of Ramplan."""

from dashboard.features.repair.examples import EXAMPLES
from dashboard.features.repair.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES)
