"""One feature's results, sent to another's inputs. Only here do two features meet."""

# Importing them declares their operations.
from dashboard.workspace.transfers import (  # noqa: F401
    calendar,
    lives_to_cycle,
    log_to_repair,
    rates_to_repair,
    update_dialog,
)
