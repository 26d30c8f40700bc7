"""The list of features. The menu, Overview, comparison, report and API follow it."""

from dashboard.features.bays import feature as bays
from dashboard.features.cycle import feature as cycle
from dashboard.features.failures import feature as failures
from dashboard.features.forecast import feature as forecast
from dashboard.features.parts import feature as parts
from dashboard.features.records import feature as records
from dashboard.features.repair import feature as repair
from dashboard.features.schedule import feature as schedule
from dashboard.ui.page import AnalysisPage

FEATURES = (
    repair.FEATURE,
    cycle.FEATURE,
    schedule.FEATURE,
    forecast.FEATURE,
    bays.FEATURE,
    parts.FEATURE,
    failures.FEATURE,
    records.FEATURE,
)

# The menu's groups: the fleet's pages in the order of the work, and then all the others.
FLEET = (records.FEATURE, failures.FEATURE, cycle.FEATURE, schedule.FEATURE, forecast.FEATURE)
STUDIES = tuple(one for one in FEATURES if one not in FLEET)

# By their sections of the scenario.
ANALYSIS_PAGES = {one.page.key: one.page for one in FEATURES if isinstance(one.page, AnalysisPage)}
ANALYSES = {section: page.analysis for section, page in ANALYSIS_PAGES.items()}
