"""What Parts offers to the rest of Ramplan."""

from dashboard.features.parts.examples import EXAMPLES, TEMPLATES
from dashboard.features.parts.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES, TEMPLATES)
