import numpy as np
import pytest

from models.fitting import Sample, fit_component
from models.fitting.doubts import doubts_of_fit
from models.fitting.risk import RiskTable
from models.fitting.trend import laplace_trend

PLANS = {
    "none": lambda now: np.inf,
    "by age": lambda now: 90,
    "by calendar": lambda now: 150 - (now + 1e-6) % 150 + 1e-6,
    "tightened": lambda now: 120 if now < 200 else 60,
}


def history(rng, plan, assets=40, end=400, drift=0.0, variety=0.0):
    """Parts that wear out, renewed on failure or by the plan."""
    rows = []
    for asset in range(assets):
        now, scale = 0.0, 100 * np.exp(variety * rng.normal())
        while end - now > 1e-6:
            life = scale * rng.weibull(3) * np.exp(-drift * now / end)
            lasted = min(life, PLANS[plan](now), end - now)
            rows.append((lasted, lasted == life, asset))
            now += lasted
    times, failed, owners = (np.array(column) for column in zip(*rows, strict=True))
    return Sample("brake", times, failed, np.ones(times.size), owners, sequential=True)


@pytest.mark.parametrize("variety", [0, 0.4])
@pytest.mark.parametrize("plan", PLANS)
def test_wear_and_planned_renewals_are_not_a_trend(plan, variety):
    rng = np.random.default_rng(0)
    samples = [history(rng, plan, variety=variety) for _ in range(150)]
    trends = [laplace_trend(s, RiskTable.of(s.times, s.failed, s.counts)) for s in samples]
    # 5 % of 150, and three standard errors.
    assert sum(trend.p < 0.05 for trend in trends) <= 15


@pytest.mark.parametrize("plan", ["none", "by age", "by calendar"])
@pytest.mark.parametrize(("drift", "doubt"), [(0.7, "worsening"), (-0.7, "improving")])
def test_a_drift_in_the_lives_is_found(plan, drift, doubt):
    sample = history(np.random.default_rng(1), plan, end=1000, drift=drift)
    assert doubt in doubts_of_fit(fit_component(sample))


def test_one_asset_with_shrinking_lives_is_worsening():
    lives = np.arange(100.0, 0, -10), np.ones(10, bool), np.ones(10)
    assert "worsening" in doubts_of_fit(fit_component(Sample("brake", *lives, sequential=True)))
    assert fit_component(Sample("brake", *lives)).trend is None


@pytest.mark.parametrize("times", [[9.0, 5, 2], [4.0] * 12])
def test_too_few_or_equal_lives_have_no_trend(times):
    ones = np.ones(len(times))
    assert fit_component(Sample("brake", np.array(times), ones > 0, ones, None, True)).trend is None
