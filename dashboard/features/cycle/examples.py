"""The published tram with its variants, and a depot around it. docs/sources.md has the paper."""

# ruff: noqa: E501 - a table reads best with one row a line

from dataclasses import replace

from dashboard.features.cycle.files.elements import elements_table
from dashboard.ui.feature import DEPOT, PUBLISHED, ExampleName, Examples
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.base import Json
from models.cycle import Cycle

_STOPS = N_("The tram stops in service")
# ID, name, hazard, fitted family, mean and deviation in days, severity, minutes of work.
_TRAM = [
    ("BO", N_("Starter resistor plates GBT-373"), _STOPS, "lognormal", 87.10914, 120.3005, 0.25, 360),
    ("SO", N_("Pantograph contact strip"), N_("The overhead line is damaged"), "exponential", 189.689, 182.3782, 0.375, 180),
    ("SS", N_("Converter motor brushes"), _STOPS, "lognormal", 68.55556, 62.30953, 0.25, 60),
    ("MD", N_("Brake lever mechanism"), N_("Braking takes a longer distance"), "lognormal", 51.93092, 75.09104, 0.5, 240),
    ("PK", N_("Cardan joint"), _STOPS, "exponential", 221.6364, 237.6264, 0.25, 420),
    ("PR", N_("Relay R15"), _STOPS, "lognormal", 149.9, 175.7922, 0.25, 120),
    ("SD", N_("Door controller"), N_("A door hits or topples a passenger"), "exponential", 168.7959, 194.0156, 0.375, 300),
    ("PE", N_("Electronic starting relay"), _STOPS, "exponential", 210.4063, 201.1366, 0.25, 960),
    ("KM", N_("Door mechanism cams"), N_("The tram can move with a door ajar"), "exponential", 232.6667, 221.4298, 0.25, 120),
]  # fmt: skip


def _tram(note: str, *, as_normal: bool = True, **severities: float) -> Json:
    elements = [
        {
            "id": key,
            "name": _(name),
            "hazard": _(hazard),
            "life": {
                "family": "normal" if as_normal and family == "lognormal" else family,
                "mean": mean,
                "sd": sd,
            },
            "severity": severities.get(key, severity),
            "cost": cost,
        }
        for key, name, hazard, family, mean, sd, severity, cost in _TRAM
    ]
    return {"note": note, "elements": elements}


def tram() -> Json:
    """The published tram, with its lognormal lives taken as normal."""
    return _tram(
        _(
            "The published tram. Its figures come out only if BO, SS, MD and PR, which the paper "
            "fits as lognormal, are taken as normal. Compare the tram with lognormal lives."
        )
    )


def tram_lognormal() -> Json:
    """The tram with the lives as the paper fits them."""
    note = _(
        "The tram with the lives as the paper fits them. The brake's limit falls from 71 to "
        "under 39 days, so the published 53-day interval is unacceptable (risk 1.71)."
    )
    return _tram(note, as_normal=False)


def tram_pantograph() -> Json:
    """The published variant in which the pantograph strip has severity 0.5."""
    note = _("A published variant of the tram: the pantograph strip has severity 0.5.")
    return _tram(note, SO=0.5)


def tram_all(severity: float) -> Json:
    """The published variant in which every hazard has this severity."""
    note = _("A published variant of the tram: every hazard has the same severity.")
    return _tram(note, as_normal=True, **{row[0]: severity for row in _TRAM})


# Today's interval in days, and the minutes of work that a failure costs.
_TODAY = {
    "BO": (90, 1100),
    "SO": (180, 900),
    "SS": (90, 400),
    "MD": (90, 1400),
    "PK": (180, 1300),
    "PR": (90, 400),
    "SD": (180, 900),
    "PE": (180, 2000),
    "KM": (90, 400),
}


def tram_depot() -> Json:
    """The tram with invented intervals of today, failure costs and a fleet."""
    elements = [
        element | {"current": _TODAY[element["id"]][0], "failure_cost": _TODAY[element["id"]][1]}
        for element in tram_lognormal()["elements"]
    ]
    note = _(
        "Illustrative. The lives come from a published study of a tram's risk-based maintenance "
        "cycle. Today's intervals, the failure costs and the fleet are invented."
    )
    return {"note": note, "elements": elements, "visit_cost": 60, "vehicles": 40}


def _template() -> Table:
    note = _("Replace the example rows with your own: one row for each element.")
    empty = (
        "at_most",
        "max_failures_per_year",
        "after_failure",
        "inspection.warning_time",
        "inspection.cost",
    )
    return replace(elements_table(Cycle.model_validate(tram_depot()), empty), note=note)


TRAMS: Examples = {
    ExampleName("tram", N_("Tram as published")): tram,
    ExampleName("tram-lognormal", N_("Tram with lognormal lives")): tram_lognormal,
    ExampleName("tram-pantograph", N_("Tram, graver pantograph")): tram_pantograph,
    ExampleName("tram-all-green", N_("Tram, all hazards green")): lambda: tram_all(0.25),
    ExampleName("tram-all-orange", N_("Tram, all hazards orange")): lambda: tram_all(0.625),
}
EXAMPLES: Examples = {PUBLISHED: tram, DEPOT: tram_depot, **TRAMS}
TEMPLATES = {"elements": _template}
