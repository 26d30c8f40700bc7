"""Service quality: an M/M/c queue in each state with open lanes."""

import math

from scipy import special

from models.base import Floats
from models.repair.inputs import GRADES, MAX_LANES, Traffic
from models.repair.results import Queue, ServiceQuality

_SECONDS_PER_HOUR = 3600
# The share of drivers who wait longer than the graded delay.
_SLOWEST = 0.15


def queue(traffic: Traffic, lanes: int) -> Queue:
    service = traffic.service_seconds
    load = traffic.arrivals * service / _SECONDS_PER_HOUR
    if load >= lanes:
        return Queue(
            lanes=lanes,
            utilisation=load / lanes if lanes else None,
            growth=(load - lanes) * _SECONDS_PER_HOUR / service,
            grade="F",
            holds=False,
        )
    # Erlang's C formula, from the Poisson probabilities.
    all_busy = math.exp(lanes * math.log(load) - load - math.lgamma(lanes + 1))
    queueing = all_busy * lanes / (lanes - load)
    chance = queueing / (queueing + float(special.pdtr(lanes - 1, load)))
    wait_if_any = service / (lanes - load)
    delay = service + wait_if_any * math.log(max(chance / _SLOWEST, 1))
    return Queue(
        lanes=lanes,
        utilisation=load / lanes,
        wait_chance=chance,
        mean_wait=chance * wait_if_any,
        mean_queue=chance * load / (lanes - load),
        delay85=delay,
        grade=GRADES[sum(delay > bound for bound in traffic.grade_bounds)],
        holds=delay <= traffic.longest_delay,
    )


def service_quality(traffic: Traffic, steady: Floats) -> ServiceQuality:
    """With everything down, no grade is held."""
    full, degraded = queue(traffic, traffic.lanes), queue(traffic, traffic.open_degraded)
    holding = [full.holds, degraded.holds, False]
    held = float(steady[holding].sum())
    missed = float(steady[[not holds for holds in holding]].sum())
    required = traffic.required_share
    out = traffic.lanes - traffic.open_degraded
    enough = (n + out for n in range(1, MAX_LANES - out + 1) if queue(traffic, n).holds)
    return ServiceQuality(
        full=full,
        degraded=degraded,
        share_at_grade=min(held, 1),
        # Compare on the side that is near zero, where no digits are lost.
        met=held >= required if required < 0.5 else missed <= 1 - required,
        lanes_needed=next(enough, None),
    )
