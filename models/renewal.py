"""Renewal equations, solved on a lattice of equally spaced times.

Each life's probability is shared between its neighbouring lattice points so that its mean is
kept exactly. Long-run limits are then exact, even for a life much shorter than the spacing.
A cumulated lattice value at point n stands for the time (n + 1/2) × spacing.
"""

import numpy as np

from models.base import Floats
from models.distributions import Distribution


def cell_survival(life: Distribution, spacing: float, size: int, after: float = 0.0) -> Floats:
    """The survival function, shifted by `after`, averaged over each cell of the lattice."""
    excess = life.excess(after + spacing * np.arange(size + 1))
    return np.clip(-np.diff(excess) / spacing, 0, 1)


def lattice_masses(life: Distribution, spacing: float, size: int) -> Floats:
    return -np.diff(cell_survival(life, spacing, size), prepend=1.0)


def convolve(first: Floats, second: Floats) -> Floats:
    size = len(first)
    return np.fft.irfft(np.fft.rfft(first, 2 * size) * np.fft.rfft(second, 2 * size))[:size]


def renewal_masses(cycle: Floats) -> Floats:
    """Expected renewals at each lattice point, the start included: the series 1 / (1 - cycle).

    Damping before the FFT keeps late renewals from wrapping round to early times.
    """
    size = len(cycle)
    damping = 1e-3 ** (np.arange(size) / size)
    return np.fft.irfft(1 / (1 - np.fft.rfft(cycle * damping, 4 * size)))[:size] / damping
