"""What happened in each run of a simulated depot."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from models.base import Floats

CAUSES = ("planned", "repair", "bay", "part")


@dataclass(frozen=True)
class Runs:
    """The outcome of some runs.

    Each array has a row for each run, and counts only what falls within the horizon. Hours are
    calendar hours. Those in which the workshop is closed count as planned work or repair, unless
    the vehicle is queueing for a bay or lacks a part.
    """

    # By day. A vehicle is not ready on the morning of its planned visit.
    ready: Floats
    failure_cost_by_day: Floats
    planned_cost_by_day: Floats  # The visits begun, and the defects that they found.
    # By cause, in the order of CAUSES.
    hours_out: Floats
    # By element.
    failures: Floats
    failure_hours: Floats  # From each failure until the vehicle is back, waiting included.
    part_hours: Floats  # Waiting for this element's part, after a failure or in a visit.
    renewals: Floats  # By visits that renew it.
    defects: Floats  # Found by visits that inspect it.
    parts: Floats  # Taken from stock: renewals, defects, and failures that are not repaired.

    @classmethod
    def joined(cls, batches: Sequence["Runs"]) -> "Runs":
        columns = ([getattr(batch, field.name) for batch in batches] for field in fields(cls))
        return cls(*map(np.concatenate, columns))
