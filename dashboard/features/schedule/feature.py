"""What Schedule offers to the rest of Ramplan."""

from dashboard.features.schedule.examples import EXAMPLES
from dashboard.features.schedule.files.tasks import TEMPLATES
from dashboard.features.schedule.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE, EXAMPLES, TEMPLATES)
