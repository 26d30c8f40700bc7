"""What Cycle offers to the rest of Ramplan."""

from dashboard.features.cycle.examples import EXAMPLES, TEMPLATES
from dashboard.features.cycle.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES, TEMPLATES)
