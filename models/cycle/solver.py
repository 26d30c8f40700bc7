from collections import defaultdict

import numpy as np

from models.base import Floats, whole_times
from models.cycle.inputs import Cycle, Element
from models.cycle.nesting import cheapest_nesting
from models.cycle.results import BaseOption, CycleResults, ElementResult, Obstacle, ServiceLevel
from models.cycle.risk import RiskScheme

# R − R_min under this counts as zero: the element's term, and so RT, does not exist.
_NO_RISK = 1e-100
_MOST_BASE_OPTIONS = 400


def solve_cycle(cycle: Cycle) -> CycleResults:
    scheme, limits = cycle.scheme(), cycle.limits()
    order = sorted(range(len(limits)), key=limits.__getitem__)
    sizes = [max(1, whole_times(cycle.step, limits[index])) for index in order]
    grid = cycle.step * np.arange(1, max(sizes) + 1, dtype=float)

    def prices(place: int) -> Floats:
        return _rt_terms(scheme, cycle.elements[order[place]], grid[: sizes[place]])

    nesting = cheapest_nesting(prices, sizes)
    steps = dict(zip(order, nesting.steps, strict=True))
    intervals = [_tidy(cycle.step * steps[index]) for index in range(len(order))]
    elements = [
        _element_result(scheme, element, limit, interval, cycle.step)
        for element, limit, interval in zip(cycle.elements, limits, intervals, strict=True)
    ]
    rt = _rt(scheme, cycle.elements, intervals)
    return CycleResults(
        met=not any(element.obstacle for element in elements),
        rt=rt,
        base_interval=min(intervals),
        length=max(intervals),
        visits=nesting.steps[-1] // nesting.steps[0],
        elements=elements,
        levels=_levels(cycle.elements, intervals),
        rt_by_base=[] if rt is None else _base_options(nesting.total_by_base, cycle.step),
    )


def _tidy(interval: float) -> float:
    """Three steps of 0.1 are 0.3, not 0.30000000000000004."""
    return float(f"{interval:.14g}")


def _rt_terms(scheme: RiskScheme, element: Element, intervals: Floats) -> Floats:
    above = scheme.above_least(element.life, element.severity, intervals)
    if above[-1] < _NO_RISK:
        # No interval changes this term, so it must not drown the other elements' terms.
        return np.zeros_like(above)
    return element.cost / np.maximum(above, _NO_RISK)


def _rt(scheme: RiskScheme, elements: list[Element], intervals: list[float]) -> float | None:
    total = 0.0
    for element, interval in zip(elements, intervals, strict=True):
        if element.cost:
            above = float(scheme.above_least(element.life, element.severity, interval))
            if above < _NO_RISK:
                return None
            total += element.cost / above
    return total


def _element_result(
    scheme: RiskScheme, element: Element, limit: float, interval: float, step: float
) -> ElementResult:
    risk = float(scheme.risk(element.life, element.severity, interval))
    return ElementResult(
        id=element.id,
        limit=limit,
        tolerable_from=scheme.tolerable_from(element.life, element.severity),
        interval=interval,
        risk=risk,
        zone=scheme.zone(risk),
        obstacle=None if whole_times(step, limit) else _obstacle(scheme, element, limit),
        share_below_zero=element.life.share_below_zero(),
    )


def _obstacle(scheme: RiskScheme, element: Element, limit: float) -> Obstacle:
    if scheme.severity_weight * element.severity >= scheme.tolerable[1] - 1e-12 and (
        scheme.interval_at(element.life, element.severity, scheme.tolerable[1]) is not None
    ):
        return "severity"
    return "step" if limit > 0 else "life"


def _levels(elements: list[Element], intervals: list[float]) -> list[ServiceLevel]:
    members = defaultdict(list)
    for element, interval in zip(elements, intervals, strict=True):
        members[interval].append(element)
    levels: list[ServiceLevel] = []
    for interval in sorted(members):
        work = sum(element.cost for element in members[interval])
        levels.append(
            ServiceLevel(
                interval=interval,
                elements=[element.id for element in members[interval]],
                work=work,
                visit_work=work + (levels[-1].visit_work if levels else 0),
            )
        )
    return levels


def _base_options(totals: Floats, step: float) -> list[BaseOption]:
    """RT against the base interval. A long curve keeps the best point of each stretch."""
    stretches = np.array_split(np.arange(len(totals)), min(len(totals), _MOST_BASE_OPTIONS))
    picks = [stretch[np.argmin(totals[stretch])] for stretch in stretches]
    return [
        BaseOption(base_interval=_tidy(step * (pick + 1)), rt=totals[pick])
        for pick in picks
        if totals[pick] < _NO_RISK**-0.5
    ]
