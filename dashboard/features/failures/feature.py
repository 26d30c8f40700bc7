"""What Failures offers to the rest of Ramplan."""

from dashboard.features.failures.examples import EXAMPLES
from dashboard.features.failures.page import PAGE
from dashboard.features.failures.templates import TEMPLATES
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES, TEMPLATES)
