"""The Records feature."""

from dashboard.features.records.page import PAGE
from dashboard.ui.feature import Feature

FEATURE = Feature(PAGE)
