from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.base import Floats


@dataclass(frozen=True)
class Sample:
    """One component's lives. Times are above zero, and each row stands for `counts` lives.

    `assets` numbers each life's asset. `sequential` says that the lives come from a history, so
    that those of one asset follow each other in time. `repair_hours` are its failures' downtimes.

    `entries` are the ages at which the lives came under observation: 0 if from new, and below the
    time. A failed row with an upper end failed in (time, upper]; its time may then be 0, or equal
    to its entry. `uppers` is NaN in every other row.
    """

    name: str
    times: Floats
    failed: NDArray[np.bool_]
    counts: Floats
    assets: NDArray[np.int64] | None = None
    sequential: bool = False
    repair_hours: Floats | None = None
    entries: Floats | None = None
    uppers: Floats | None = None
