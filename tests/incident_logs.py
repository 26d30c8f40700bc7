"""Invented incident logs."""

import datetime

import numpy as np

from dashboard.files.incidents import read_incidents
from dashboard.files.tables import Options

START = datetime.datetime(2025, 1, 1)
PLAZA = {
    "lambda12": 0.03,
    "lambda13": 0.004,
    "lambda23": 0.02,
    "repair21": 0.2,
    "repair31": 0.15,
    "repair32": 0.35,
}


def log_file(incidents):
    """A CSV of (site, lane, start, finish), whose times are hours after START or None."""

    def written(hours):
        if hours is None:
            return ""
        return str(START + datetime.timedelta(seconds=round(3600 * hours)))

    rows = [f"{site},{lane},{written(a)},{written(b)}" for site, lane, a, b in incidents]
    return "\n".join(["Site,Lane,Start,Finish", *rows]).encode()


def records_of(incidents):
    return read_incidents(log_file(incidents), Options()).value


def simulated(site, rates, hours, seed):
    """The incidents of a plaza that moves between its three states at these rates."""
    random = np.random.default_rng(seed)
    incidents, state, now = [], "1", 0.0
    while now < hours or state != "1":
        ways = {name[-1]: rate for name, rate in rates.items() if name[-2] == state and rate}
        waits = {to: random.exponential(1 / rate) for to, rate in ways.items()}
        to = min(waits, key=waits.get)
        if state != "1":
            incidents.append((site, "3" if state == "2" else "", now, now + waits[to]))
        state, now = to, now + waits[to]
    return incidents


def three_plazas():
    """A log in which North fails most often and West least."""
    scales = {"South": 1, "North": 2, "West": 0.3}
    return log_file(
        incident
        for seed, (site, scale) in enumerate(scales.items())
        for incident in simulated(site, PLAZA | {"lambda12": 0.03 * scale}, 8000, seed)
    )
