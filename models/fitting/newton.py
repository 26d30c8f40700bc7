"""Newton's method in two parameters, on plain floats: arrays this small cost more than the sums."""

import math
from collections.abc import Callable
from typing import NamedTuple

from models.fitting.fits import Reason

MAX_STEPS = 200
MAX_HALVINGS = 40
# Twice the gain in log-likelihood per failure that a step still promises.
SETTLED = 1e-13
# So near the top a full step is safe, and rounding could hide its gain.
NEAR = 1e-6


class NoFitError(ArithmeticError):
    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason


class Surface(NamedTuple):
    """A log-likelihood at a point (x, y): its height, slopes and information matrix."""

    height: float
    x: float
    y: float
    xx: float
    xy: float
    yy: float

    @property
    def determinant(self) -> float:
        return self.xx * self.yy - self.xy * self.xy

    @property
    def is_concave(self) -> bool:
        return self.xx > 0 and self.determinant > 0

    def covariance(self) -> list[list[float]]:
        if not self.is_concave:
            raise NoFitError("no_maximum")
        det = self.determinant
        return [[self.yy / det, -self.xy / det], [-self.xy / det, self.xx / det]]

    def step(self) -> tuple[float, float]:
        """Newton's step, with each curvature turned over where it would lead downhill."""
        bend = abs(self.xx)
        lean = self.xy / bend
        along_y = (self.y - lean * self.x) / abs(self.yy - lean * self.xy)
        return self.x / bend - lean * along_y, along_y


def maximize(
    surface_at: Callable[[float, float], Surface | None],
    x: float,
    y: float,
    failures: float,
    stride: float = math.inf,
) -> tuple[float, float, Surface]:
    """The maximum. `surface_at` gives None outside the parameters' range.

    No step changes y by more than `stride`.
    """
    here = surface_at(x, y)
    if here is None:
        raise NoFitError("no_maximum")
    for _ in range(MAX_STEPS):
        dx, dy = here.step()
        promised = (dx * here.x + dy * here.y) / failures
        if here.is_concave and promised < SETTLED:
            return x + dx, y + dy, here
        floor = -math.inf if here.is_concave and promised < NEAR else here.height
        if abs(dy) > stride:
            dx, dy = dx * stride / abs(dy), math.copysign(stride, dy)
        for _ in range(MAX_HALVINGS):
            there = surface_at(x + dx, y + dy)
            if there and math.isfinite(sum(there)) and there.height >= floor:
                break
            dx, dy = dx / 2, dy / 2
        else:
            break
        x, y, here = x + dx, y + dy, there
    raise NoFitError("no_maximum")
