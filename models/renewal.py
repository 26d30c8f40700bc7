"""Renewal equations, solved on a lattice of equally spaced times.

Each life's probability is shared between its neighbouring lattice points so that its mean is
kept exactly. Long-run limits are then exact, even for a life much shorter than the spacing.
A cumulated lattice value at point n stands for the time (n + 1/2) × spacing.
"""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import CutNormal, Distribution, Gamma, Lognormal, Weibull

_FEWEST_CELLS, _MOST_CELLS = 64, 1024
_CELLS_PER_SD = 8
# Under this ratio of deviation to mean, the sum of a few lives is close to normal.
_NARROW = 0.25
# Far past a steep life the count overflows. This many failures rule an interval out just as well.
_MOST_FAILURES = 1e18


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


def renewal_function(life: Distribution, times: Floats) -> Floats:
    """M: the expected failures by each of the rising `times`, each mended at once, as new.

    The first failure is F itself. The later ones come from a lattice for each doubling of time,
    so a short time is as accurate as a long one, and no value depends on the other times asked.
    """
    if isinstance(life, Weibull | Gamma) and abs(life.shape - 1) < 1e-9:
        return times / life.mean
    first = life.cdf(times)
    later = np.empty_like(first)
    start = 0
    while start < len(times):
        horizon = 2.0 ** math.frexp(times[start])[1]
        end = int(times.searchsorted(horizon))
        lattice = _later_failures(life, horizon)
        part = times[start:end]
        later[start:end] = np.interp(part, *lattice) if lattice else _narrow_sums(life, part)
        start = end
    # M ≤ F / (1 − F) keeps the FFT's noise from swamping a tiny F.
    most = first * first / np.maximum(1 - first, 1e-100)
    return first + np.minimum(np.maximum(later, 0), most)


def cumulative_hazard(life: Distribution, times: Floats) -> Floats:
    """−ln R: the expected failures by each time, if each repair leaves the age as it was."""
    failed = life.cdf(times)
    # Near F = 1, 1 − F has lost its digits.
    late = failed > 0.999
    hazard = -np.log1p(-np.where(late, 0, failed))
    hazard[late] = -_log_survival(life, times[late])
    return np.minimum(hazard, _MOST_FAILURES)


def _log_survival(life: Distribution, times: Floats) -> Floats:
    """ln R far into the tail of a life that is never below zero."""
    match life:
        case Weibull(shape, scale):
            with np.errstate(over="ignore"):
                return -((times / scale) ** shape)
        case Lognormal(mu, sigma):
            return special.log_ndtr((mu - np.log(times)) / sigma)
        case CutNormal(uncut):
            positive = special.log_ndtr(uncut.mean / uncut.sd)
            return np.asarray(special.log_ndtr((uncut.mean - times) / uncut.sd) - positive)
        case Gamma(shape, scale):
            scaled = times / scale
            survival = special.gammaincc(shape, scaled)
            # Where R underflows, the first term of its continued fraction is exact enough.
            tail = shape * np.log(scaled) - scaled - special.gammaln(shape)
            with np.errstate(divide="ignore"):
                tail -= np.log(np.abs(scaled + 1 - shape))
                return np.where(survival > 1e-300, np.log(survival), tail)
    raise TypeError(f"{life} can be below zero.")


@lru_cache(maxsize=16_384)
def _later_failures(life: Distribution, horizon: float) -> tuple[Floats, Floats] | None:
    """Times up to `horizon`, and M − F at each. None if the life is too narrow for a lattice."""
    mean, sd = life.mean, life.sd
    wanted = _CELLS_PER_SD * horizon / min(mean, sd)
    if wanted > _MOST_CELLS:
        if sd < _NARROW * mean:
            return None
        if life.excess(horizon / 2) < 1e-6 * mean:
            ends = np.array([horizon / 2, horizon])
            return ends, _asymptote(life, ends)
    size = min(1 << int(max(wanted, _FEWEST_CELLS - 1)).bit_length(), _MOST_CELLS)
    spacing = horizon / (size - 1)
    times = spacing * np.arange(0.5, size)
    failed = life.cdf(times)
    # F at a cell's middle is quick, and serves unless much of the life falls within one cell.
    # On very short cells the exact average would lose its digits.
    if wanted > _MOST_CELLS or (failed[0] > 0.05 and spacing > 1e-5 * mean):
        failed = 1 - cell_survival(life, spacing, size)
    masses = failed.copy()
    masses[1:] -= failed[:-1]
    return times, renewal_masses(masses).cumsum() - 1 - failed


def _asymptote(life: Distribution, times: Floats) -> Floats:
    """M − F once many lives have passed."""
    return times / life.mean + ((life.sd / life.mean) ** 2 - 3) / 2


def _narrow_sums(life: Distribution, times: Floats) -> Floats:
    """M − F, as the chances that 2, 3, … lives have ended: normal, corrected for skew."""
    mean, sd = life.mean, life.sd
    scores, weights = special.roots_hermitenorm(12)
    skew = np.average(((life.quantile(special.ndtr(scores)) - mean) / sd) ** 3, weights=weights)
    lives = times / mean
    surely = np.maximum(np.floor(lives) - 6, 1)
    counts = surely[:, None] + np.arange(1, 14)
    score = (times[:, None] - counts * mean) / (sd * np.sqrt(counts))
    bend = skew / (6 * np.sqrt(2 * np.pi * counts)) * (score**2 - 1) * np.exp(-(score**2) / 2)
    summed = surely - 1 + (special.ndtr(score) - bend).sum(axis=1)
    # Once the sums overlap, M has settled on its asymptote.
    return np.where(lives * (sd / mean) ** 2 > 1, _asymptote(life, times), summed)
