"""Repair times that are not exponential. All clocks restart in each state, and the first wins.

A repair's completions per hour spent in its state are its chance of winning over the mean stay.
A Markov chain with those rates has the same long-run shares and mean passage times. All integrals
are trapezoid sums of positive terms in log time, which converge geometrically and keep the digits
of tiny chances.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import interpolate, special

from models.base import Floats
from models.distributions import Gamma, Lognormal, Weibull
from models.repair.inputs import RepairTime

# The log of the widest ratio between two rates that the searches try.
_WIDEST = 120.0
_UNDERFLOW = 1e-250
# The Laplace inversion errs by exp(-_DAMPING), and magnifies rounding by exp(_DAMPING / 2).
_DAMPING = 18.4
_AVERAGED_TERMS = 12

Rates = tuple[Floats, Floats, Floats]


def _clock(time: RepairTime, log_time: Floats) -> tuple[Floats, Floats]:
    """The density of the log time, and the survival function, of a repair of mean 1."""
    if time.family == "lognormal":
        lognormal = Lognormal.from_moments(1, time.cv)
        score = (log_time - lognormal.mu) / lognormal.sigma
        density = np.exp(-(score**2) / 2) / (lognormal.sigma * math.sqrt(2 * math.pi))
        return density, special.ndtr(-score)
    if time.family == "weibull":
        weibull = Weibull.from_moments(1, time.cv)
        exposure = np.exp(np.minimum(weibull.shape * (log_time - math.log(weibull.scale)), 10))
        survival = np.exp(-exposure)
        return weibull.shape * exposure * survival, survival
    gamma = Gamma.from_moments(1, time.cv)
    scaled = log_time - math.log(gamma.scale)
    density = np.exp(gamma.shape * scaled - np.exp(scaled) - math.lgamma(gamma.shape))
    # Early on, the lower function is the quicker by far.
    early = scaled < math.log(gamma.shape + 2)
    survival = np.empty_like(scaled)
    survival[early] = 1 - special.gammainc(gamma.shape, np.exp(scaled[early]))
    survival[~early] = special.gammaincc(gamma.shape, np.exp(scaled[~early]))
    return density, survival


def _spacing(time: RepairTime) -> float:
    return min(0.15, time.cv / 3)


def _depth(time: RepairTime) -> float:
    """How far below its mean, in log time, a repair can still end."""
    return 30 * max(1, time.cv) ** {"lognormal": 0, "weibull": 1, "gamma": 2}[time.family]


@dataclass(frozen=True, eq=False)
class _Race:
    """The log of the factor by which a rival changes a repair's rate, by the log of their ratio."""

    log_factor: interpolate.BSpline
    last: float

    def completions(self, rate: Floats, rival: Floats) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            log_ratio = np.log(rival) - np.log(rate)
        factor = np.exp(self.log_factor(np.minimum(np.maximum(log_ratio, -_WIDEST), self.last)))
        return np.where(rival == 0, rate, np.where(log_ratio <= self.last, rate * factor, 0))


@lru_cache(maxsize=128)
def _race(time: RepairTime, against_failure: bool) -> _Race:
    """Tabulated once for each family and spread, so that a search costs little."""
    step = _spacing(time) / 2
    reach = math.ceil(_WIDEST / step)
    first, count = -reach - math.ceil(_depth(time) / step), math.ceil(16 / step)
    log_time = np.arange(first - reach, count + reach, dtype=float) * step
    density, survival = _clock(time, log_time)
    rival = np.exp(-np.exp(log_time)) if against_failure else survival
    own = np.array([density, survival * np.exp(log_time)])[:, reach:-reach].copy()
    # Closest where the two clocks are evenly matched.
    spread = np.linspace(-1, 1, 401) * math.asinh(reach / 20)
    shifts = np.unique(np.round(20 * np.sinh(spread)).astype(int))
    wins, stays = np.array([own @ rival[reach + shift :][: count - first] for shift in shifts]).T
    kept = wins > _UNDERFLOW
    log_factor = np.log(wins[kept] / stays[kept])
    spline = interpolate.make_interp_spline(step * shifts[kept], log_factor, k=5)
    return _Race(spline, spline.t[-1])


@lru_cache(maxsize=256)
def _single(race: _Race, rate: float, rival: float) -> Floats:
    """A search varies one rate, and asks about the others again and again."""
    return race.completions(np.array(rate), np.array(rival))[()]


def _completions(race: _Race, rate: Floats, rival: Floats) -> Floats:
    if rate.ndim or rival.ndim:
        return race.completions(rate, rival)
    return _single(race, float(rate), float(rival))


def completion_rates(time: RepairTime, lambda23: float, repairs: Rates) -> Rates:
    repair21, repair31, repair32 = map(np.asarray, repairs)
    between_repairs = _race(time, against_failure=False)
    return (
        _completions(_race(time, against_failure=True), repair21, np.array(lambda23)),
        _completions(between_repairs, repair31, repair32),
        _completions(between_repairs, repair32, repair31),
    )


def transient(
    time: RepairTime, failures: tuple[float, float, float], repairs: Rates, hours: Floats
) -> Floats:
    """State probabilities from the Markov renewal equations; one row per state.

    Their Laplace transform is the Markov chain's, with completion rates that depend on s. It is
    inverted by Euler summation (Abate and Whitt), each time in units of itself, so that stiff
    rates cost nothing. `failures` are λ12, λ13 and λ23.
    """
    s, weights = _euler_terms(time)
    lambda12, lambda13, lambda23 = (rate * hours[:, None] for rate in failures)
    fastest = max(failures[2], *map(float, repairs)) * hours.max(initial=0)
    nodes, widths = _nodes(time, fastest, len(s))
    kernel = (widths[:, None] * np.exp(-np.outer(nodes, s))).view(float)

    def transform(values: Floats) -> np.ndarray:
        return (values @ kernel).view(complex)

    with np.errstate(divide="ignore"):
        clocks = [_clock(time, np.log(rate * hours)[:, None] + np.log(nodes)) for rate in repairs]
    (ends21, lasts21), (ends31, lasts31), (ends32, lasts32) = clocks
    unfailed = np.exp(-lambda23 * nodes)
    repair21 = transform(ends21 * unfailed / nodes) / transform(lasts21 * unfailed)
    stay_down = transform(lasts31 * lasts32)
    repair31 = transform(ends31 * lasts32 / nodes) / stay_down
    repair32 = transform(ends32 * lasts31 / nodes) / stay_down
    trees = np.array(
        [
            (s + repair21) * (s + repair31 + repair32) + lambda23 * (s + repair31),
            lambda12 * (s + repair31 + repair32) + lambda13 * repair32,
            lambda13 * (s + repair21 + lambda23) + lambda12 * lambda23,
        ]
    )
    shares = np.maximum((trees / (s * trees.sum(axis=0))).real @ weights, 0)
    return shares / shares.sum(axis=0)


def _euler_terms(time: RepairTime) -> tuple[np.ndarray, Floats]:
    """Where to take the transform, and each term's weight, up to a common factor."""
    # Repairs of nearly fixed length make the probabilities ripple for longer.
    whole = 24 + math.ceil(time.cv**-2)
    terms = np.arange(whole + _AVERAGED_TERMS)
    fading = special.bdtrc(np.arange(_AVERAGED_TERMS), _AVERAGED_TERMS, 0.5)
    weights = np.concatenate([[0.5], np.ones(whole - 1), fading]) * (-1.0) ** terms
    return _DAMPING / 2 + 1j * math.pi * terms, weights


def _nodes(time: RepairTime, fastest: float, terms: int) -> tuple[Floats, Floats]:
    """Times and their widths: in equal ratios at first, then in steps that follow every term."""
    step = _spacing(time)
    knee = 1 / (1.5 * terms * step)
    places = np.arange(-_depth(time) - math.log(max(fastest, 1)), 3.2 / knee, step)
    return knee * np.logaddexp(0, places), knee * step * special.expit(places)
