"""The edge of the region in which a family's likelihood is within some drop of its greatest.

A life is given by `steep`, the logarithm of its steepness against the fit's, and `early`, the
logarithm of its cumulative hazard at an age among the failures. At one steepness every quantile
falls as `early` rises. So the region is cut into slices of equal steepness, and only the early end
of each is sought. Unlike rays from the fit, slices also follow a region that is bent or open.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import Gamma, Lognormal, Weibull
from models.fitting.observations import Observations

Fitted = Weibull | Lognormal | Gamma

SLICES = 33
CLOSER_LOOKS = 2
# Where the region's two tips are looked for, in multiples of the normal approximation's reach.
SCOUTS = np.array([0, 0.5, 0.8, 1.1, 1.5, 2.2, 4, 10, 100])
# A region that reaches this far is open. Its early quantiles are then as good as zero.
MAX_STEEP = 6.0
MAX_ROUNDS = 30
MAX_STRIDE = 2.0
NUDGE = 1e-3
SETTLED = 1e-4


@dataclass(frozen=True)
class Landscape:
    """One family's log-likelihood, less a constant, for many lives at once."""

    fitted: Fitted
    seen: Observations
    pivot: float

    def log_quantiles(self, steep: Floats, early: Floats, shares: Floats) -> Floats:
        """The logarithm of the age by which each share has failed, in a row for each life."""
        form, offset = self._parameters(steep, early)
        scores = self._score_at(form, -np.log1p(-shares))
        return math.log(self.pivot) + (scores - offset) / self._slope(form)

    def heights(self, steep: Floats, early: Floats) -> Floats:
        """Each life's log-likelihood, or minus infinity where it is impossible or overflows."""
        form, offset = self._parameters(steep, early)
        failed, reached, intervals = self.seen.failed, self.seen.reached, self.seen.intervals

        def scores(ages: Floats) -> Floats:
            return offset + self._slope(form) * np.log(ages / self.pivot)

        sums = np.einsum("li,i", self._log_density(form, scores(failed.ages)), failed.counts)
        sums -= np.einsum("li,i", self._hazard(form, scores(reached.ages)), reached.counts)
        if intervals.counts.size:
            lower, upper = (self._hazard(form, scores(ages)) for ages in intervals.ages)
            sums += np.einsum("li,i", np.log(-np.expm1(lower - upper)), intervals.counts)
        return np.where(np.isfinite(sums), sums, -np.inf)

    def _parameters(self, steep: Floats, early: Floats) -> tuple[Floats, Floats]:
        """Columns of the shape (or 1 / sigma), and of the score at the pivot."""
        fitted = self.fitted
        form = 1 / fitted.sigma if isinstance(fitted, Lognormal) else fitted.shape
        forms = form * np.exp(steep)[:, None]
        return forms, self._score_at(forms, np.exp(early)[:, None])

    def _slope(self, form: Floats) -> Floats | float:
        """The slope of the score against the logarithm of age."""
        return 1.0 if isinstance(self.fitted, Gamma) else form

    def _score_at(self, form: Floats, hazard: Floats) -> Floats:
        if isinstance(self.fitted, Weibull):
            return np.log(hazard)
        if isinstance(self.fitted, Lognormal):
            return -special.ndtri_exp(-hazard)
        return np.log(special.gammainccinv(form, np.exp(-hazard)))

    def _hazard(self, form: Floats, scores: Floats) -> Floats:
        """The cumulative hazard."""
        if isinstance(self.fitted, Weibull):
            return np.exp(scores)
        if isinstance(self.fitted, Lognormal):
            return -special.log_ndtr(-scores)
        # The lower integral is the quicker, but loses the far tail.
        shapes, scaled = np.broadcast_arrays(form, np.exp(scores))
        hazard = -np.log1p(-special.gammainc(shapes, scaled))
        far = hazard > 7
        hazard[far] = -np.log(special.gammaincc(shapes[far], scaled[far]))
        return hazard

    def _log_density(self, form: Floats, scores: Floats) -> Floats:
        """The log density of the logarithm of age."""
        if isinstance(self.fitted, Weibull):
            return np.log(form) + scores - np.exp(scores)
        if isinstance(self.fitted, Lognormal):
            return np.log(form) - scores**2 / 2
        return form * scores - np.exp(scores) - special.gammaln(form)


@dataclass(frozen=True)
class Ridge:
    """The highest point of each slice, with the likelihood's downward curvature there."""

    steep: Floats
    early: Floats
    height: Floats
    bend: Floats


def early_edge(land: Landscape, reach: float, steep_error: float) -> tuple[Floats, Floats]:
    """`steep` and `early` along the early side of the contour 2 (ℓmax - ℓ) = reach².

    The points run from tip to tip, evenly in the angle that they would have on an ellipse.
    `steep_error` is the standard error of `steep`, and only guides the search.
    """
    outwards = np.minimum(SCOUTS * reach * steep_error, MAX_STEEP)
    steep = np.unique(np.append(-outwards, outwards))
    start = np.log(-np.log1p(-np.clip(land.fitted.cdf(land.pivot), 1e-12, 1 - 1e-12)))
    ridge = _ridge(land, steep, np.full(steep.size, start))
    top = float(ridge.height[steep.size // 2])
    level, close = top - reach**2 / 2, ridge
    # Look closer at the two gaps in which the tips lie.
    for _ in range(CLOSER_LOOKS):
        gaps = [np.linspace(close.steep[a], close.steep[b], 6) for a, b in _gaps(close, level)]
        close = _ridge_near(land, np.unique(np.concatenate([*gaps, [0]])), close)
    flat, sharp = (
        np.interp(reach, _fall(top, close.height[gap]), close.steep[gap])
        for gap in _gaps(close, level)
    )
    steep = flat + (sharp - flat) * (1 - np.cos(np.linspace(0, np.pi, SLICES))) / 2
    slices = _ridge_near(land, steep, ridge)
    return steep, _descend(land, slices, level)


def _fall(top: Floats | float, height: Floats | float) -> Floats:
    """The root of twice the drop, which grows almost evenly with the distance from the top."""
    return np.sqrt(2 * np.clip(np.subtract(top, height), 0, 1e12))


def _gaps(ridge: Ridge, level: float) -> tuple[list[int], list[int]]:
    """Going out from the fit each way, the last slice that reaches the level, and the next one.

    What lies further out is not trusted: there the sums are lost to rounding.
    """
    short = np.flatnonzero(ridge.height < level)
    first = int(short[ridge.steep[short] < 0].max(initial=-1)) + 1
    last = int(short[ridge.steep[short] > 0].min(initial=ridge.steep.size)) - 1
    return [first, max(first - 1, 0)], [last, min(last + 1, ridge.steep.size - 1)]


def _ridge_near(land: Landscape, steep: Floats, known: Ridge) -> Ridge:
    return _ridge(land, steep, np.interp(steep, known.steep, known.early))


def _ridge(land: Landscape, steep: Floats, start: Floats) -> Ridge:
    """Newton's method in every slice at once. A step that leads downhill is halved."""
    early, step = start.copy(), np.zeros(steep.size)
    height, bend = np.full(steep.size, -np.inf), np.ones(steep.size)
    rows = np.arange(steep.size)
    for _ in range(MAX_ROUNDS):
        tried = early[rows] + step[rows]
        around = np.concatenate([tried - NUDGE, tried, tried + NUDGE])
        below, at, above = land.heights(np.tile(steep[rows], 3), around).reshape(3, -1)
        slope, curve = (above - below) / (2 * NUDGE), (2 * at - below - above) / NUDGE**2
        higher = np.isfinite(curve) & (at >= height[rows])
        moved = rows[higher]
        early[moved], height[moved] = tried[higher], at[higher]
        bend[moved] = np.maximum(np.abs(curve[higher]), 1e-6)
        step[rows] /= 2
        step[moved] = np.clip(slope[higher] / bend[moved], -MAX_STRIDE, MAX_STRIDE)
        rows = rows[np.abs(step[rows]) * np.sqrt(bend[rows]) > 10 * SETTLED]
        if not rows.size:
            break
    return Ridge(steep, early, height, bend)


def _descend(land: Landscape, ridge: Ridge, level: float) -> Floats:
    """Go down the early side of every slice to the level, by secants kept within a bracket."""
    wanted = _fall(ridge.height, level)
    distance = np.minimum(wanted / np.sqrt(ridge.bend), MAX_STRIDE)
    inside, outside = np.zeros(wanted.size), np.full(wanted.size, np.inf)
    last, last_miss = np.zeros(wanted.size), -wanted
    rows = np.flatnonzero(wanted > 0)
    for _ in range(MAX_ROUNDS):
        if not rows.size:
            break
        here = distance[rows]
        heights = land.heights(ridge.steep[rows], ridge.early[rows] + here)
        miss = _fall(ridge.height[rows], heights) - wanted[rows]
        low = inside[rows] = np.where(miss < 0, here, inside[rows])
        high = outside[rows] = np.where(miss < 0, outside[rows], here)
        secant = here - miss * (here - last[rows]) / (miss - last_miss[rows])
        sound = (secant > low) & (secant < np.minimum(high, 4 * here)) & np.isfinite(heights)
        onward = np.where(sound, secant, np.minimum((low + high) / 2, 4 * here))
        last[rows], last_miss[rows] = here, miss
        unsettled = np.abs(miss) > SETTLED
        rows = rows[unsettled]
        distance[rows] = onward[unsettled]
    return ridge.early + distance
