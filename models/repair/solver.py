from functools import lru_cache
from typing import Any

from models.base import HOURS_PER_YEAR, Floats
from models.repair.aims import best_by_aim, with_stopgaps, year_at
from models.repair.chain import Chain
from models.repair.costs import costed
from models.repair.inputs import Repair
from models.repair.results import (
    Best,
    LongestRepairs,
    RepairResults,
    RepairTimes,
    Sensitivity,
    States,
    Year,
    YearlyCosts,
)
from models.repair.search import (
    REPAIRS,
    Stretch,
    fullest_split,
    longest_repair,
    meeting_splits,
    meets,
)
from models.repair.sites import ranked
from models.repair.traffic import service_quality

NUDGE = 0.1


def solve_repair(repair: Repair) -> RepairResults:
    chain = Chain.of(repair, repair.c)
    steady = chain.steady()
    fullest = fullest_split(repair)
    required = repair.required
    allowed = [(0.0, 1.0)] if required is None else meeting_splits(repair, required, fullest)
    aims = best_by_aim(repair, allowed, fullest)
    # Where no split meets the target, most full service comes nearest to it.
    aim = repair.aim if allowed else "full_service"
    best_c = getattr(aims, aim).c
    best_chain = Chain.of(repair, best_c)
    target = _against_target(repair, chain, allowed, best_c)
    service = service_quality(repair.traffic, steady) if repair.traffic else None
    verdicts = [met for met in (target.get("met"), service and service.met) if met is not None]
    return RepairResults(
        steady=_states(steady),
        transient=[_states(shares) for shares in chain.transient(repair.times).T],
        hours_per_year=_states(steady * HOURS_PER_YEAR),
        outages_per_year=HOURS_PER_YEAR * (steady[0] * chain.lambda13 + steady[1] * chain.lambda23),
        mean_time_to_outage=chain.mean_time_to_outage(),
        mttr=_repair_times(chain),
        best=Best(c=best_c, steady=_states(best_chain.steady()), mttr=_repair_times(best_chain)),
        aim=aim,
        aims=aims,
        now=year_at(repair, repair.c),
        with_stopgaps=with_stopgaps(repair) if best_c == 1 else None,
        sensitivity=_sensitivity(repair),
        traffic=service,
        all_met=all(verdicts) if verdicts else None,
        markov=_solved_once(as_markov(repair).model_dump_json()) if repair.repair_time else None,
        sites=ranked(repair.log, required) if repair.log else None,
        **target,
        **_costs(repair, aims.least_cost, best_c),
    )


def as_markov(repair: Repair) -> Repair:
    return repair.model_copy(update={"repair_time": None, "log": None})


@lru_cache(maxsize=64)
def _solved_once(repair: str) -> RepairResults:
    """The Markov chain's results stay the same while the spread of repair times is changed."""
    return solve_repair(Repair.model_validate_json(repair))


def _states(shares: Floats) -> States:
    return States(full=shares[0], degraded=shares[1], down=shares[2])


def _repair_times(chain: Chain) -> RepairTimes:
    rates = {name: float(getattr(chain, name)) for name in REPAIRS}
    return RepairTimes(**{name: 1 / rate if rate else None for name, rate in rates.items()})


def _against_target(
    repair: Repair, chain: Chain, stretches: list[Stretch], best_c: float
) -> dict[str, Any]:
    required = repair.required
    if required is None:
        return {}
    longest = {name: longest_repair(chain, (name,), required) for name in REPAIRS}
    return {
        "met": bool(meets(chain, required)),
        "c_range": min(
            stretches, key=lambda ends: max(ends[0] - best_c, best_c - ends[1]), default=None
        ),
        "c_ranges": stretches,
        "longest_mttr": LongestRepairs(**longest),
        "common_mttr": longest_repair(chain, REPAIRS, required).hours,
    }


def _costs(repair: Repair, least_cost: Year | None, best_c: float) -> dict[str, Any]:
    if repair.costs is None:
        return {}
    now, best = (costed(repair, repair.costs, c) for c in (repair.c, best_c))
    cheapest = costed(repair, repair.costs, least_cost.c) if least_cost else None
    saving, saving_now = (
        split.yearly_cost - cheapest.yearly_cost if cheapest else None for split in (best, now)
    )
    costs = YearlyCosts(now=now, best=best, saving=saving, saving_now=saving_now)
    return {"costs": costs, "cheapest": cheapest}


def _sensitivity(repair: Repair) -> list[Sensitivity]:
    def lost_hours(changed: Repair) -> float:
        return HOURS_PER_YEAR * float(Chain.of(changed, min(changed.c, 1)).shortfall())

    now = lost_hours(repair)

    def change(name: str, factor: float) -> float:
        return lost_hours(repair.model_copy(update={name: getattr(repair, name) * factor})) - now

    rows = [
        Sensitivity(input=name, lowered=change(name, 1 - NUDGE), raised=change(name, 1 + NUDGE))
        for name in ("lambda12", "lambda23", "lambda13", "mu21", "mu31", "mu32", "c")
        if getattr(repair, name) is not None
    ]
    return sorted(rows, key=lambda row: -max(abs(row.lowered), abs(row.raised)))
