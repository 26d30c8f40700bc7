"""One bay that alternates between up and down times."""

import numpy as np

from models.base import Floats
from models.bays.inputs import Group
from models.distributions import Distribution
from models.renewal import cell_survival, convolve, lattice_masses, renewal_masses

_LATTICE = 2048
_CYCLES_SHOWN = 4


def _lives(group: Group) -> tuple[Distribution, Distribution]:
    assert group.uptime
    assert group.downtime
    return group.uptime.positive_distribution(), group.downtime.positive_distribution()


def bay_availability(group: Group, window: float) -> float:
    """The chance that a bay is up at a random moment and stays up for `window` hours."""
    if group.availability is not None:
        return group.availability
    up, down = _lives(group)
    return float(np.clip(up.excess(window) / (up.mean + down.mean), 0, 1))


def start_up_curves(group: Group) -> tuple[Floats, Floats, Floats]:
    """Times, G(t) and G(t, τ) for a bay that is new at time zero."""
    up, down = _lives(group)
    spacing = _CYCLES_SHOWN * (up.mean + down.mean) / _LATTICE
    cycle = convolve(lattice_masses(up, spacing, _LATTICE), lattice_masses(down, spacing, _LATTICE))
    restarts = renewal_masses(cycle)

    def curve(window: float) -> Floats:
        later = convolve(restarts, cell_survival(up, spacing, _LATTICE, window))
        return np.clip([1 - up.cdf(window), *later], 0, 1)

    times = np.concatenate([[0], spacing * (np.arange(_LATTICE) + 0.5)])
    return times, curve(0), curve(group.window)
