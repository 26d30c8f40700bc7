"""A part that is renewed at a fixed age, so that each failure puts its next renewal off.

The depot's simulator keeps to a plan of visits, and cannot do that.
"""

from collections.abc import Sequence

import numpy as np

from models.base import Floats
from models.distributions import Distribution
from models.forecast.look_back.split import NoLookBackError
from models.forecast.simulation import curves

_MOST_LIVES = 2000


def renewed_by_age(
    lives: Sequence[Distribution],
    interval: float,
    ages: Floats,
    use: Floats,
    random: np.random.Generator,
) -> tuple[Floats, Floats]:
    """The failures and the planned renewals of a run for each of the `lives`.

    Each vehicle has its part's age, NaN if that is unknown, and the `use` that lies ahead.
    """
    tables = [curves.life_curve(life) for life in lives]
    age = np.where(np.isnan(ages), interval * random.random((len(lives), len(ages))), ages)
    borne = np.array([curves.exposures_at(*pair) for pair in zip(tables, age, strict=True)])
    drawn, runs = curves.Curves(tables), np.arange(len(lives))[:, None]
    left, (failures, renewals) = np.broadcast_to(use, age.shape), np.zeros((2, len(lives)))
    for _life in range(_MOST_LIVES):
        life = drawn.ages(runs, borne + random.exponential(size=age.shape))
        left = left - np.maximum(np.minimum(life, interval) - age, 0)
        if not (ended := left > 0).any():
            return failures, renewals
        failures += (ended & (life < interval)).sum(axis=1)
        renewals += (ended & (life >= interval)).sum(axis=1)
        age = borne = np.zeros(age.shape)
    raise NoLookBackError("too_often")
