"""Censored fits beside SurPyval's, on the same rows."""

import math
from dataclasses import replace
from typing import Any

import surpyval

from benchmarks import workloads
from benchmarks.timing import against, duration, missed, timed
from models.fitting import Sample, fit_component
from models.fitting.life_bounds import life_bounds
from models.fitting.likelihood import fit_weibull

_PEERS: dict[str, Any] = {
    "weibull": surpyval.Weibull,
    "gamma": surpyval.Gamma,
    "lognormal": surpyval.LogNormal,
    "normal": surpyval.Normal,
    "exponential": surpyval.Exponential,
}
_AGREEMENT = 1e-4
_BOUNDS_SECONDS = 10


def _peer(family: str, sample: Sample) -> Any:
    return _PEERS[family].fit(x=sample.times, c=(~sample.failed).astype(int))


def _check(ours: float, theirs: float) -> None:
    if not math.isclose(ours, theirs, rel_tol=_AGREEMENT):
        raise SystemExit(f"The estimates differ: {ours} against SurPyval's {theirs}.")


def _weibull(rows: int) -> None:
    sample = workloads.lives(rows)
    ours, found = timed(lambda: fit_weibull(sample.times, sample.failed, sample.counts))
    theirs, peer = timed(lambda: _peer("weibull", sample), 3)
    _check(vars(found.distribution)["scale"], peer.params[0])
    _check(vars(found.distribution)["shape"], peer.params[1])
    against(f"Weibull, {rows:,} rows", ours, theirs, 10)


def _five_families(rows: int) -> None:
    """Ours also makes the bounds, the χ² tests and the Kaplan–Meier curve."""
    sample = workloads.lives(rows)
    ours, found = timed(lambda: fit_component(sample))
    theirs, peers = timed(lambda: {family: _peer(family, sample) for family in _PEERS}, 3)
    for family, peer in peers.items():
        _check(getattr(found.fits, family).mean, peer.mean())
    against(f"All five families, {rows:,} rows", ours, theirs, 3)


def _life_bounds(components: int, entered: bool) -> None:
    """From 5 to 600 lives each: too few for the normal approximation, which costs nothing."""
    samples = [workloads.lives(5 + 3 * at) for at in range(components)]
    if entered:
        samples = [replace(one, entries=one.times / 4 * (one.times > 300)) for one in samples]
    fitted = [(one, dict(fit_component(one).fitted())) for one in samples]
    seconds, _ = timed(lambda: [life_bounds(*one) for one in fitted], 3)
    print(
        f"  Life bounds of {components} components{' with entry ages' if entered else ''}:"
        f" {duration(seconds)} (target {_BOUNDS_SECONDS} s){missed(seconds <= _BOUNDS_SECONDS)}"
    )


def main() -> None:
    print(f"Fits against SurPyval. The estimates must agree to {_AGREEMENT:g}.")
    _weibull(100_000)
    _weibull(1_000_000)
    _five_families(10_000)
    _life_bounds(200, entered=False)
    _life_bounds(200, entered=True)
