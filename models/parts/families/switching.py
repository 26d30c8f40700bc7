"""Sections 13 and 14: relays, switches and circuit breakers."""

import math
from typing import Any

from models.base import JOINED
from models.parts.family import (
    Factors,
    Family,
    Input,
    Part,
    ambient,
    labels,
    quality,
    stress,
    style,
    words,
)
from models.parts.handbook import arrhenius, by_environment

# Words; d of πL = exp((S/d)²); and the highest stress tabulated.
LOADS = {
    "resistive": (words("resistive"), 0.8, 1.0),
    "inductive": (words("inductive"), 0.4, 0.7),
    "lamp": (words("lamp"), 0.2, 0.4),
}
# 13.1: πF by application, then construction.
_APPLICATIONS: dict[str, tuple[str, dict[str, float]]] = {
    "general": (words("general purpose"), {"long": 3, "balanced": 5, "solenoid": 6}),
    "dry_circuit": (
        words("dry circuit"),
        {"long": 4, "reed": 6, "mercury": 1, "magnetic": 4, "balanced": 7, "solenoid": 7},
    ),
    "sensitive": (
        words("sensitive"),
        {"long": 5, "short": 5, "mercury": 2, "magnetic": 6, "meter": 100, "balanced": 10},
    ),
    "polarised": (words("polarised"), {"short": 10, "meter": 100}),
    "vibrating": (words("vibrating reed"), {"reed": 6, "mercury": 1}),
    "high_speed": (words("high speed"), {"balanced": 25, "short": 25, "reed": 6}),
    "delay": (words("time delay"), {"bimetal": 10, "electronic": 9}),
    "latching": (words("magnetic latching"), {"reed": 10, "mercury": 5, "balanced": 5}),
    "high_voltage": (words("high voltage"), {"glass": 20, "ceramic": 5}),
    "medium_power": (
        words("medium power"),
        {
            "long": 3,
            "short": 3,
            "mercury": 1,
            "magnetic": 2,
            "mechanical": 3,
            "balanced": 2,
            "solenoid": 2,
        },
    ),
    "contactor": (
        words("contactor"),
        {"short": 7, "mechanical": 12, "balanced": 10, "solenoid": 5},
    ),
}
_CONSTRUCTIONS = {
    "long": words("long armature"),
    "short": words("short armature"),
    "balanced": words("balanced armature"),
    "solenoid": words("solenoid"),
    "reed": words("dry reed"),
    "mercury": words("mercury wetted"),
    "magnetic": words("magnetic latching"),
    "mechanical": words("mechanical latching"),
    "meter": words("meter movement"),
    "bimetal": words("bimetal"),
    "electronic": words("electronic"),
    "glass": words("glass vacuum"),
    "ceramic": words("ceramic vacuum"),
}
RELAYS = {
    f"{application}_{construction}": (f"{name}{JOINED}{_CONSTRUCTIONS[construction]}", factor)
    for application, (name, factors) in _APPLICATIONS.items()
    for construction, factor in factors.items()
}
RELAY_ENERGY = {85: 0.19, 125: 0.17}
FORMS = {
    "SPST": 1,
    "DPST": 1.5,
    "SPDT": 1.75,
    "3PST": 2,
    "4PST": 2.5,
    "DPDT": 3,
    "3PDT": 4.25,
    "4PDT": 5.5,
    "6PDT": 8,
}
ESTABLISHED = {"R": 0.10, "P": 0.30, "X": 0.45, "U": 0.60, "M": 1.0, "L": 1.5}
# Appendix A has one factor for all levels of established reliability.
COUNT_ESTABLISHED = 0.6
RELAY_QUALITY = ESTABLISHED | {"mil-spec": 1.5, "commercial": 2.9}
# Circuit breakers share it.
RELAY_ENVIRONMENT = by_environment(1, 2, 15, 8, 27, 7, 9, 11, 12, 46, 0.5, 25, 66, None)

# 13.2
SOLID_STATE_QUALITY = {"mil-spec": 1.0, "commercial": 1.9}
SOLID_STATE_ENVIRONMENT = by_environment(1, 3, 12, 6, 17, 12, 19, 21, 32, 23, 0.4, 12, 33, 590)

# 14.1: words and λb.
SWITCHES = {
    "toggle": (words("toggle"), 0.10),
    "pushbutton": (words("pushbutton"), 0.10),
    "rocker": (words("rocker"), 0.023),
    "rotary": (words("rotary"), 0.11),
    "dip": ("DIP", 0.00012),
    "reed": (words("reed"), 0.0010),
    "limit": (words("limit"), 4.3),
    "sensitive": (words("sensitive"), 0.49),
    "thumbwheel": (words("thumbwheel"), 0.18),
    "thermal": (words("thermal"), 0.031),
    "pressure": (words("pressure"), 2.8),
    "liquid_level": (words("liquid level"), 2.3),
    "centrifugal": (words("centrifugal"), 3.4),
    "microwave": (words("microwave"), 1.7),
}
CONTACTS_COUNT = ("toggle", "pushbutton")
SWITCH_QUALITY = {"mil-spec": 1.0, "commercial": 2.0}
SWITCH_ENVIRONMENT = by_environment(1, 3, 18, 8, 29, 10, 18, 13, 22, 46, 0.5, 25, 67, 1200)

# 14.2: words and πU.
USES = {
    "protection": (words("protection only"), 1.0),
    "switch": (words("also the on/off switch"), 2.5),
}
BREAKER_QUALITY = {"mil-spec": 1.0, "commercial": 8.4}


def _load_inputs(count: float) -> list[Input]:
    return [
        Input("load", words("Load"), choices=labels(LOADS), count="resistive"),
        stress(
            "current",
            words("Load current / rated resistive current."),
            count,
            lambda part: (0, LOADS[part.load][2]),
        ),
    ]


def _load(part: Part) -> float:
    return math.exp((part.stress / LOADS[part.load][1]) ** 2)


def _cycling(per_hour: float, commercial: bool) -> float:
    if commercial:
        return (per_hour / 100) ** 2 if per_hour > 1000 else max(1.0, per_hour / 10)
    return max(0.1, per_hour / 10)


def _relay(part: Part) -> Factors:
    pooled = part.by_count and part.quality in ESTABLISHED
    return {
        "lambda_b": 0.0059 * arrhenius(RELAY_ENERGY[part.rated_temperature], part.temperature),
        "pi_L": _load(part),
        "pi_C": FORMS[part.form],
        "pi_CYC": _cycling(part.cycles_per_hour, part.quality == "commercial"),
        "pi_F": RELAYS[part.style][1],
        "pi_Q": COUNT_ESTABLISHED if pooled else RELAY_QUALITY[part.quality],
        "pi_E": RELAY_ENVIRONMENT[part.environment],
    }


def _switch(part: Part) -> Factors:
    return {
        "lambda_b": SWITCHES[part.style][1],
        "pi_L": _load(part),
        "pi_C": part.contacts**0.33 if part.style in CONTACTS_COUNT else 1,
        "pi_Q": SWITCH_QUALITY[part.quality],
        "pi_E": SWITCH_ENVIRONMENT[part.environment],
    }


def _as_written(codes: Any) -> dict[Any, str]:
    return {code: str(code) for code in codes}


FAMILIES = [
    Family(
        "relay",
        words("Mechanical relay"),
        "13.1",
        "lambda_b · pi_L · pi_C · pi_CYC · pi_F · pi_Q · pi_E",
        [
            style(RELAYS, "general_balanced"),
            quality(RELAY_QUALITY),
            ambient((25, 125))[0],
            Input(
                "rated_temperature",
                words("Rated temperature"),
                "°C",
                _as_written(RELAY_ENERGY),
                count=125,
                usual=85,
            ),
            *_load_inputs(0.5),
            Input("form", words("Contact form"), choices=_as_written(FORMS), count="SPST"),
            Input("cycles_per_hour", words("Operations an hour"), count=10),
        ],
        _relay,
        {"przekaznik": {}, "contactor, stycznik": {"style": "contactor_solenoid"}},
    ),
    Family(
        "solid_state_relay",
        words("Solid-state relay"),
        "13.2",
        "lambda_b · pi_Q · pi_E",
        [quality(SOLID_STATE_QUALITY)],
        lambda part: {
            "lambda_b": 0.029,
            "pi_Q": SOLID_STATE_QUALITY[part.quality],
            "pi_E": SOLID_STATE_ENVIRONMENT[part.environment],
        },
        {"ssr": {}},
    ),
    Family(
        "switch",
        words("Switch"),
        "14.1",
        "lambda_b · pi_L · pi_C · pi_Q · pi_E",
        [
            style(SWITCHES, "toggle"),
            quality(SWITCH_QUALITY),
            *_load_inputs(0),
            Input(
                "contacts",
                words("Contacts"),
                limits=(1, 1000),
                span=(1, 12),
                count=1,
                when=("style", CONTACTS_COUNT),
            ),
        ],
        _switch,
        {
            "lacznik": {},
            "button, pushbutton, przycisk": {"style": "pushbutton"},
            "limit switch, krancowka, wylacznik krancowy": {"style": "limit"},
            "reed switch, kontaktron": {"style": "reed"},
        },
    ),
    Family(
        "circuit_breaker",
        words("Circuit breaker"),
        "14.2",
        "lambda_b · pi_C · pi_U · pi_Q · pi_E",
        [
            quality(BREAKER_QUALITY),
            Input("poles", words("Poles"), choices=_as_written(range(1, 5)), count=2),
            Input(
                "use", words("Use"), choices=labels(USES), count="protection", default="protection"
            ),
        ],
        lambda part: {
            "lambda_b": 0.34,
            "pi_C": part.poles,
            "pi_U": USES[part.use][1],
            "pi_Q": BREAKER_QUALITY[part.quality],
            "pi_E": RELAY_ENVIRONMENT[part.environment],
        },
        {"breaker, mcb, wylacznik nadpradowy": {}},
    ),
]
