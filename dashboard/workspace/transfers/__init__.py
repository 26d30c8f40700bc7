"""One feature's results, sent to another's inputs. Only here do two features meet."""

# Importing them declares their operations.
from dashboard.workspace.transfers import calendar, lives_to_cycle, rates_to_repair  # noqa: F401
