"""The life distributions, on scipy.special: scipy.stats costs too much per call for a slider."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from models.base import Floats


class Distribution(ABC):
    @property
    @abstractmethod
    def mean(self) -> float: ...

    @property
    @abstractmethod
    def sd(self) -> float: ...

    @abstractmethod
    def cdf(self, time: ArrayLike) -> Floats: ...

    @abstractmethod
    def quantile(self, share: ArrayLike) -> Floats: ...

    @abstractmethod
    def excess(self, time: ArrayLike) -> Floats:
        """The integral of the survival function from `time` to infinity."""


@dataclass(frozen=True)
class Weibull(Distribution):
    shape: float
    scale: float

    @classmethod
    def from_moments(cls, mean: float, sd: float) -> "Weibull":
        shape = _weibull_shape(sd / mean)
        return cls(shape, mean / math.gamma(1 + 1 / shape))

    @property
    def mean(self) -> float:
        return self.scale * float(special.gamma(1 + 1 / self.shape))

    @property
    def sd(self) -> float:
        return self.mean * math.sqrt(special.expm1(_log_moment_ratio(self.shape)))

    def _exposure(self, time: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.divide(time, self.scale) ** self.shape

    def cdf(self, time: ArrayLike) -> Floats:
        return -np.expm1(-self._exposure(time))

    def quantile(self, share: ArrayLike) -> Floats:
        return self.scale * (-np.log1p(np.negative(share))) ** (1 / self.shape)

    def excess(self, time: ArrayLike) -> Floats:
        exposure = self._exposure(time)
        # With a steep shape the exposure underflows while the time still matters.
        beyond = self.mean * special.gammaincc(1 / self.shape, exposure)
        return np.where(exposure < 1e-16, np.subtract(self.mean, time), beyond)


def _log_moment_ratio(shape: float) -> float:
    return math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape)


@lru_cache(maxsize=8192)
def _weibull_shape(cv: float) -> float:
    wanted = math.log1p(cv**2)
    return optimize.brentq(lambda shape: _log_moment_ratio(shape) - wanted, 0.02, 1e5, rtol=1e-14)


@dataclass(frozen=True)
class Gamma(Distribution):
    shape: float
    scale: float

    @classmethod
    def from_moments(cls, mean: float, sd: float) -> "Gamma":
        return cls((mean / sd) ** 2, sd**2 / mean)

    @property
    def mean(self) -> float:
        return self.shape * self.scale

    @property
    def sd(self) -> float:
        return math.sqrt(self.shape) * self.scale

    def cdf(self, time: ArrayLike) -> Floats:
        return special.gammainc(self.shape, np.divide(time, self.scale))

    def quantile(self, share: ArrayLike) -> Floats:
        return self.scale * special.gammaincinv(self.shape, share)

    def excess(self, time: ArrayLike) -> Floats:
        scaled = np.divide(time, self.scale)
        upper_mean = self.shape * special.gammaincc(self.shape + 1, scaled)
        return self.scale * (upper_mean - scaled * special.gammaincc(self.shape, scaled))


@dataclass(frozen=True)
class Lognormal(Distribution):
    mu: float
    sigma: float

    @classmethod
    def from_moments(cls, mean: float, sd: float) -> "Lognormal":
        variance = math.log1p((sd / mean) ** 2)
        return cls(math.log(mean) - variance / 2, math.sqrt(variance))

    @property
    def mean(self) -> float:
        return math.exp(self.mu + self.sigma**2 / 2)

    @property
    def sd(self) -> float:
        return self.mean * math.sqrt(math.expm1(self.sigma**2))

    def _score(self, time: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return (np.log(time) - self.mu) / self.sigma

    def cdf(self, time: ArrayLike) -> Floats:
        return special.ndtr(self._score(time))

    def quantile(self, share: ArrayLike) -> Floats:
        return np.exp(self.mu + self.sigma * special.ndtri(share))

    def excess(self, time: ArrayLike) -> Floats:
        score = self._score(time)
        upper_mean = self.mean * special.ndtr(self.sigma - score)
        return upper_mean - np.multiply(time, special.ndtr(-score))


@dataclass(frozen=True)
class Normal(Distribution):
    centre: float
    spread: float

    @property
    def mean(self) -> float:
        return self.centre

    @property
    def sd(self) -> float:
        return self.spread

    def cdf(self, time: ArrayLike) -> Floats:
        return special.ndtr(np.subtract(time, self.centre) / self.spread)

    def quantile(self, share: ArrayLike) -> Floats:
        return self.centre + self.spread * special.ndtri(share)

    def excess(self, time: ArrayLike) -> Floats:
        score = np.subtract(time, self.centre) / self.spread
        density = np.exp(-(score**2) / 2) / math.sqrt(2 * math.pi)
        return self.spread * (density - score * special.ndtr(-score))


@dataclass(frozen=True)
class CutNormal(Distribution):
    """A normal life given that it is positive, for processes in which time cannot run back."""

    uncut: Normal

    @property
    def _lost(self) -> float:
        return float(self.uncut.cdf(0))

    @property
    def mean(self) -> float:
        return float(self.excess(0))

    @property
    def sd(self) -> float:
        return math.sqrt(self.uncut.sd**2 - self.mean * (self.mean - self.uncut.mean))

    def cdf(self, time: ArrayLike) -> Floats:
        return (self.uncut.cdf(time) - self._lost) / (1 - self._lost)

    def quantile(self, share: ArrayLike) -> Floats:
        return self.uncut.quantile(self._lost + np.multiply(share, 1 - self._lost))

    def excess(self, time: ArrayLike) -> Floats:
        return self.uncut.excess(time) / (1 - self._lost)
