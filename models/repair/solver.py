from typing import Any

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.inputs import Repair
from models.repair.results import (
    Best,
    LongestRepairs,
    RepairResults,
    RepairTimes,
    Sensitivity,
    States,
)
from models.repair.search import REPAIRS, best_split, longest_repair, meeting_splits, meets

NUDGE = 0.1


def solve_repair(repair: Repair) -> RepairResults:
    chain = Chain.of(repair, repair.c)
    steady = chain.steady()
    best_c = best_split(repair)
    best_chain = Chain.of(repair, best_c)
    return RepairResults(
        steady=_states(steady),
        transient=[_states(shares) for shares in chain.transient(repair.times).T],
        hours_per_year=_states(steady * HOURS_PER_YEAR),
        outages_per_year=HOURS_PER_YEAR * (steady[0] * chain.lambda13 + steady[1] * chain.lambda23),
        mean_time_to_outage=chain.mean_time_to_outage(),
        mttr=_repair_times(chain),
        best=Best(c=best_c, steady=_states(best_chain.steady()), mttr=_repair_times(best_chain)),
        sensitivity=_sensitivity(repair),
        **_against_target(repair, chain, best_c),
    )


def _states(shares: Floats) -> States:
    return States(full=shares[0], degraded=shares[1], down=shares[2])


def _repair_times(chain: Chain) -> RepairTimes:
    rates = {name: float(getattr(chain, name)) for name in REPAIRS}
    return RepairTimes(**{name: 1 / rate if rate else None for name, rate in rates.items()})


def _against_target(repair: Repair, chain: Chain, best_c: float) -> dict[str, Any]:
    required = repair.required
    if required is None:
        return {}
    longest = {name: longest_repair(chain, (name,), required) for name in REPAIRS}
    return {
        "met": bool(meets(chain, required)),
        "c_range": meeting_splits(repair, required, best_c),
        "longest_mttr": LongestRepairs(**longest),
        "common_mttr": longest_repair(chain, REPAIRS, required).hours,
    }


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
