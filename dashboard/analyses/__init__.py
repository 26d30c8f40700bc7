"""Which findings and charts make up each analysis."""

from dashboard.analyses.bays import BAYS
from dashboard.analyses.cycle import CYCLE
from dashboard.analyses.failures import FAILURES
from dashboard.analyses.parts import PARTS
from dashboard.analyses.repair import REPAIR

ANALYSES = {analysis.section: analysis for analysis in (REPAIR, CYCLE, BAYS, PARTS, FAILURES)}
