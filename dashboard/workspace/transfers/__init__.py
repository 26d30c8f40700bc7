"""One feature's results, sent to another's inputs. Only here do two features meet."""

# Importing them declares their operations.
from dashboard.workspace.transfers import (  # noqa: F401
    cycle_to_schedule,
    lives_to_cycle,
    log_to_repair,
    look_back,
    rates_to_repair,
    records_to_schedule,
    shift_to_bays,
    start_forecast,
    update_dialog,
    visit_done,
)
from dashboard.workspace.transfers.monthly import dialog  # noqa: F401
