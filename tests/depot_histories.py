"""An invented depot's work orders, simulated so that the true figures are known."""

import datetime

import numpy as np

FIRST_DAY = datetime.date(2020, 1, 1)
DAILY_KM, INTERVAL, RENEWAL_COST, FAILURE_COST = 200, 40_000, 500, 2000
HEADER = "order,vehicle,vehicle type,date,odometer [km],component,status,cost [PLN],downtime [h]"


def depot_orders(days=1500, *, vehicles=8, block=False, scales=(45_000, 45_000)):
    """Brakes are renewed at the interval since any renewal or, as a `block`, since a planned one.

    Odd vehicles are of type A and even ones of B, each with its Weibull scale. A longer export
    holds all of a shorter one.
    """
    lines = [HEADER]
    for vehicle in range(1, vehicles + 1):
        rng, kind = np.random.default_rng(vehicle), "BA"[vehicle % 2]
        km = due = 1000 * (vehicle % 30)
        failed, count = False, 0
        while km < days * DAILY_KM:
            day = FIRST_DAY + datetime.timedelta(km // DAILY_KM)
            status, cost = ("failure", FAILURE_COST) if failed else ("planned", RENEWAL_COST)
            count += 1
            cells = (f"{vehicle}-{count}", f"T{vehicle}", kind, day, km, "Brake", status, cost)
            lines.append(",".join(map(str, (*cells, 2 + count % 5))))
            due = due if block and failed else km + INTERVAL
            breaks = km + DAILY_KM * (1 + int(scales[kind == "B"] * rng.weibull(3) / DAILY_KM))
            km, failed = min(breaks, due), breaks < due
    return "\n".join(lines).encode()
