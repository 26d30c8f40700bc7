"""Sections 11.1, 11.2 and 12.1: transformers, coils and motors."""

import math

from models.parts.family import Factors, Family, Input, Part, ambient, quality, style, words
from models.parts.handbook import arrhenius, band, by_environment

# Words and λb.
TRANSFORMERS = {
    "flyback": (words("flyback, under 20 V"), 0.0054),
    "audio": (words("audio"), 0.014),
    "pulse": (words("low-power pulse"), 0.022),
    "power": (words("power"), 0.049),
    "rf": (words("radio frequency"), 0.13),
}
COILS = {"fixed": (words("fixed"), 0.000030), "variable": (words("variable"), 0.000050)}
TRANSFORMER_QUALITY = {"mil-spec": 1.0, "commercial": 3.0}
COIL_QUALITY = {"S": 0.03, "R": 0.10, "P": 0.30, "M": 1.0} | TRANSFORMER_QUALITY
# Appendix A has one factor for all levels of established reliability.
COUNT_ESTABLISHED = 0.25
ENVIRONMENT = by_environment(1, 6, 12, 5, 16, 6, 8, 7, 9, 24, 0.5, 13, 34, 610)
# Appendix A prints these, and no type of 11.1 gives them.
SWITCHING_RATES = by_environment(
    0.00061,
    0.0042,
    0.0090,
    0.0035,
    0.012,
    0.0051,
    0.0067,
    0.0070,
    0.0090,
    0.020,
    0.00031,
    0.0097,
    0.029,
    0.43,
)

# 12.1: words, A and B.
MOTORS = {
    "general": (words("general purpose"), 1.9, 1.1),
    "sensor": (words("sensor"), 0.48, 0.29),
    "servo": (words("servo"), 2.4, 1.7),
    "stepper": (words("stepper"), 11, 5.4),
}
# Up to this design life over characteristic life, λ1 or λ2.
_RATIOS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, math.inf)
WEAR = list(zip(_RATIOS, (0.13, 0.15, 0.23, 0.31, 0.41, 0.51, 0.61, 0.68, 0.76, 1.0), strict=True))

_FORMULA = "lambda_b · pi_T · pi_Q · pi_E"
_HOT_SPOT = ambient((20, 190), words("Of the hot spot: ambient + 1.1 × the rise."))


def _winding(part: Part, base: float) -> Factors:
    pooled = part.by_count and part.quality not in TRANSFORMER_QUALITY
    return {
        "lambda_b": base,
        "pi_T": arrhenius(0.11, part.temperature),
        "pi_Q": COUNT_ESTABLISHED if pooled else COIL_QUALITY[part.quality],
        "pi_E": ENVIRONMENT[part.environment],
    }


def _motor(part: Part) -> Factors:
    kelvin = part.temperature + 273
    bearing = 1 / (10 ** (2.534 - 2357 / kelvin) + 1 / (10 ** (20 - 4500 / kelvin) + 300))
    winding = 10 ** (2357 / kelvin - 1.83)
    lives = {"alpha_B": bearing, "alpha_W": winding} | part.overrides
    _words, a, b = MOTORS[part.style]
    unlisted = part.by_count and part.style == "general" and part.environment in ("MF", "ML", "CL")
    return {
        "lambda_1": None if unlisted else band(WEAR, part.design_life / lives["alpha_B"]),
        "A": a,
        "alpha_B": bearing,
        "lambda_2": band(WEAR, part.design_life / lives["alpha_W"]),
        "B": b,
        "alpha_W": winding,
    }


def _motor_rate(of: Factors) -> float:
    bearings = of["lambda_1"] / (of["A"] * of["alpha_B"])
    return 1e6 * (bearings + of["lambda_2"] / (of["B"] * of["alpha_W"]))


FAMILIES = [
    Family(
        "transformer",
        words("Transformer"),
        "11.1",
        _FORMULA,
        [style(TRANSFORMERS, "power"), quality(TRANSFORMER_QUALITY), *_HOT_SPOT],
        lambda part: _winding(part, TRANSFORMERS[part.style][1]),
        {"trafo": {}},
    ),
    Family(
        "switching_transformer",
        words("Switching transformer"),
        "A",
        "lambda_g · pi_Q",
        [quality(TRANSFORMER_QUALITY)],
        lambda part: {
            "lambda_g": SWITCHING_RATES[part.environment],
            "pi_Q": TRANSFORMER_QUALITY[part.quality],
        },
        count_only=True,
    ),
    Family(
        "coil",
        words("Coil"),
        "11.2",
        _FORMULA,
        [style(COILS, "fixed"), quality(COIL_QUALITY), *_HOT_SPOT],
        lambda part: _winding(part, COILS[part.style][1]),
        {"inductor, choke, dlawik": {"style": "fixed"}},
    ),
    Family(
        "motor",
        words("Motor under 1 hp"),
        "12.1",
        "(lambda_1 / (A · alpha_B) + lambda_2 / (B · alpha_W)) · 10⁶",
        [
            style(MOTORS, "general"),
            *ambient((0, 140)),
            Input("design_life", words("Design life"), "h", limits=(1, 1e9), count=87_600),
        ],
        _motor,
        {"silnik": {}, "stepper motor, silnik krokowy": {"style": "stepper"}},
        _motor_rate,
    ),
]
