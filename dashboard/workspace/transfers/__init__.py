"""One feature's results, sent to another's inputs. Only here do two features meet."""

# Importing them declares their operations.
from dashboard.workspace.transfers import (  # noqa: F401
    lives_to_cycle,
    log_to_repair,
    rates_to_repair,
    shift_to_bays,
    update_dialog,
)
