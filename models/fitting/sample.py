from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.base import Floats


@dataclass(frozen=True)
class Sample:
    """One component's lives. Times are above zero, and each row stands for `counts` lives.

    `assets` numbers each life's asset. `sequential` says that the lives come from a history, so
    that those of one asset follow each other in time. `repair_hours` are its failures' downtimes.
    """

    name: str
    times: Floats
    failed: NDArray[np.bool_]
    counts: Floats
    assets: NDArray[np.int64] | None = None
    sequential: bool = False
    repair_hours: Floats | None = None
