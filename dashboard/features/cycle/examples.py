"""The source papers' cases. docs/sources.md lists the papers."""

# ruff: noqa: E501 - a table reads best with one row a line

from typing import Any

from dashboard.wording.language import N_, _

Sections = dict[str, Any]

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
TRAM_NAMES = {row[0]: row[1] for row in _TRAM}


def everything() -> Sections:
    return toll_plaza() | tram() | workshop() | inductive_loop()


def toll_plaza() -> Sections:
    rates = {
        "lambda12": 9.763e-6,
        "lambda23": 3e-6,
        "mu21": 0.0017,
        "mu31": 0.00021,
        "mu32": 0.0125,
    }
    note = _("Began as inputs chosen to give the published C = 87 %.")
    return {"repair": {"note": note, **rates, "c": 0.87, "required": 0.99}}


def workshop() -> Sections:
    group = {"name": _("Workshop"), "jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}
    note = _("Began as the published case, with an assumed job time and Z.")
    return {"bays": {"note": note, "groups": [group]}}


def inductive_loop() -> Sections:
    usual = {"assembly": _("Input amplifier"), "repair_hours": 1.5}
    cool = usual | {"temperature": 30, "quality": "commercial"}
    items = [
        cool | {"ref": "R1-R7", "kind": "resistor", "quantity": 7, "style": "RC", "power": 0.1, "stress": 0.75},
        cool | {"ref": "C1-C4", "kind": "capacitor", "quantity": 4, "style": "CK", "capacitance": 0.1, "stress": 0.8},
        usual | {"ref": "S1", "kind": "switch", "style": "toggle", "contacts": 2, "load": "resistive", "stress": 0.7, "quality": "mil-spec", "factors": {"pi_C": 1.3}},
        usual | {"ref": "Q1-Q3", "kind": "bipolar_transistor", "quantity": 3, "application": "linear", "temperature": 42, "rated_power": 1, "stress": 0.8, "quality": "JAN"},
        {"ref": "A2", "name": _("Rest of the loop"), "assembly": _("Other modules"), "kind": "known", "rate": 9.204, "repair_hours": 4},
    ]  # fmt: skip
    note = _(
        "The published inductive loop. The paper lists only the amplifier's parts, so the rest is "
        "one known rate. The repair times are assumed."
    )
    return {"parts": {"note": note, "environment": "GB", "items": items}}


def _tram(note: str, *, as_normal: bool = True, **severities: float) -> Sections:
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
    return {"cycle": {"note": note, "elements": elements}}


def tram() -> Sections:
    return _tram(
        _(
            "The published tram. Its figures come out only if BO, SS, MD and PR, which the paper "
            "fits as lognormal, are taken as normal. Compare the tram with lognormal lives."
        )
    )


def tram_lognormal() -> Sections:
    note = _(
        "The tram with the lives as the paper fits them. The brake's limit falls from 71 to "
        "under 39 days, so the published 53-day interval is unacceptable (risk 1.71)."
    )
    return _tram(note, as_normal=False)


def tram_pantograph() -> Sections:
    note = _("A published variant of the tram: the pantograph strip has severity 0.5.")
    return _tram(note, SO=0.5)


def tram_all(severity: float) -> Sections:
    note = _("A published variant of the tram: every hazard has the same severity.")
    return _tram(note, as_normal=True, **{row[0]: severity for row in _TRAM})
