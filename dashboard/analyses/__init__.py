"""Which findings and charts make up each analysis."""

from dashboard.features.bays.analysis import BAYS
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.parts.analysis import PARTS
from dashboard.features.repair.analysis import REPAIR

ANALYSES = {analysis.section: analysis for analysis in (REPAIR, CYCLE, BAYS, PARTS, FAILURES)}
