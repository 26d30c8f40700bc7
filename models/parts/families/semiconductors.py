"""Section 6: low-frequency diodes and transistors, thyristors and optoelectronics."""

import math

from models.parts.family import (
    Factors,
    Family,
    Input,
    Part,
    junction,
    labels,
    quality,
    stress,
    style,
    words,
)
from models.parts.handbook import by_environment, thermal

QUALITY = {"JANTXV": 0.7, "JANTX": 1.0, "JAN": 2.4, "lower": 5.5, "plastic": 8.0}
ENVIRONMENT = by_environment(1, 6, 9, 9, 19, 13, 29, 20, 43, 24, 0.5, 14, 32, 320)
OPTO_ENVIRONMENT = by_environment(1, 2, 8, 5, 12, 4, 6, 6, 8, 17, 0.5, 9, 24, 450)

# 6.1: words, λb, the constant of πT, and whether stress counts.
DIODES = {
    "general": (words("general purpose"), 0.0038, 3091, True),
    "switching": (words("switching"), 0.0010, 3091, True),
    "fast_recovery": (words("fast-recovery rectifier"), 0.025, 3091, True),
    "rectifier": (words("power or Schottky rectifier"), 0.0030, 3091, True),
    "stack": (words("high-voltage stack"), 0.0050, 3091, True),
    "suppressor": (words("transient suppressor, varistor"), 0.0013, 3091, False),
    "current_regulator": (words("current regulator"), 0.0034, 1925, False),
    "zener": (words("voltage regulator or reference"), 0.0020, 1925, False),
}
BONDS = {"bonded": (words("metallurgically bonded"), 1.0), "unbonded": (words("other"), 2.0)}
# 6.3 and 6.4: words and πA.
APPLICATIONS = {"linear": (words("linear"), 1.5), "switching": (words("switching"), 0.70)}
# Appendix A's two transistors: words, application, rated watts and stress.
SIZES = {
    "small": (words("small signal"), "switching", 0.5, 0.5),
    "power": (words("power"), "linear", 100, 0.8),
}
FETS = {"mosfet": ("MOSFET", 0.012), "jfet": ("JFET", 0.0045)}
# From so many rated watts, πA of a power FET.
FET_POWER = [(250, 10.0), (50, 8.0), (5, 4.0), (0, 2.0)]
# 6.11: words and λb.
OPTO = {
    "led": ("LED", 0.00023),
    "infrared_led": (words("infrared LED"), 0.0013),
    "phototransistor": (words("phototransistor"), 0.0055),
    "photodiode": (words("photodiode"), 0.0040),
    "isolator_diode": (words("isolator, photodiode"), 0.0025),
    "isolator_transistor": (words("isolator, phototransistor or darlington"), 0.013),
    "isolator_resistor": (words("isolator, photoresistor"), 0.0064),
    "dual_isolator_diode": (words("dual isolator, photodiode"), 0.0033),
    "dual_isolator_transistor": (words("dual isolator, phototransistor or darlington"), 0.017),
    "dual_isolator_resistor": (words("dual isolator, photoresistor"), 0.0086),
}

_QUALITY = quality(QUALITY, "plastic")
_VOLTAGE = words("Applied / rated voltage.")


def _shared(part: Part) -> Factors:
    return {"pi_Q": QUALITY[part.quality], "pi_E": ENVIRONMENT[part.environment]}


def _diode(part: Part) -> Factors:
    _words, base, constant, stressed = DIODES[part.style]
    return {
        "lambda_b": base * (part.junctions if part.style == "stack" else 1),
        "pi_T": thermal(constant, part.temperature),
        "pi_S": (0.054 if part.stress <= 0.3 else part.stress**2.43) if stressed else 1,
        "pi_C": BONDS[part.bond][1],
    } | _shared(part)


def _bipolar(part: Part) -> Factors:
    return {
        "lambda_b": 0.00074,
        "pi_T": thermal(2114, part.temperature),
        "pi_A": APPLICATIONS[part.application][1],
        "pi_R": 0.43 if part.rated_power <= 0.1 else part.rated_power**0.37,
        "pi_S": 0.045 * math.exp(3.1 * part.stress),
    } | _shared(part)


def _fet(part: Part) -> Factors:
    if part.application == "power":
        application = next(factor for least, factor in FET_POWER if part.rated_power >= least)
    else:
        application = APPLICATIONS[part.application][1]
    heat = thermal(1925, part.temperature)
    return {"lambda_b": FETS[part.style][1], "pi_T": heat, "pi_A": application} | _shared(part)


def _thyristor(part: Part) -> Factors:
    return {
        "lambda_b": 0.0022,
        "pi_T": thermal(3082, part.temperature),
        "pi_R": part.rated_current**0.40,
        "pi_S": 0.10 if part.stress <= 0.3 else part.stress**1.9,
    } | _shared(part)


def _opto(part: Part) -> Factors:
    return {
        "lambda_b": OPTO[part.style][1],
        "pi_T": thermal(2790, part.temperature),
        "pi_Q": QUALITY[part.quality],
        "pi_E": OPTO_ENVIRONMENT[part.environment],
    }


FAMILIES = [
    Family(
        "diode",
        words("Diode"),
        "6.1",
        "lambda_b · pi_T · pi_S · pi_C · pi_Q · pi_E",
        [
            style(DIODES, "general"),
            _QUALITY,
            Input("junctions", words("Junctions"), limits=(1, 1e4), when=("style", ["stack"])),
            *junction(),
            stress(
                "voltage",
                _VOLTAGE,
                0.7,
                when=("style", [code for code, row in DIODES.items() if row[3]]),
            ),
            Input(
                "bond", words("Contact"), choices=labels(BONDS), count="bonded", default="bonded"
            ),
        ],
        _diode,
        {
            "zener, zener diode, dioda zenera": {"style": "zener"},
            "rectifier, schottky, schottky diode, dioda prostownicza": {"style": "rectifier"},
            "tvs, varistor, transil, warystor": {"style": "suppressor"},
        },
    ),
    Family(
        "bipolar_transistor",
        words("Bipolar transistor"),
        "6.3",
        "lambda_b · pi_T · pi_A · pi_R · pi_S · pi_Q · pi_E",
        [
            Input("size", words("Size"), choices=labels(SIZES), usual="small", count_only=True),
            _QUALITY,
            *junction(),
            Input(
                "application",
                words("Application"),
                choices=labels(APPLICATIONS),
                count=lambda part: SIZES[part.size][1],
            ),
            Input(
                "rated_power",
                words("Rated power"),
                "W",
                span=(0, 500),
                count=lambda part: SIZES[part.size][2],
            ),
            stress("voltage", _VOLTAGE, lambda part: SIZES[part.size][3]),
        ],
        _bipolar,
        {
            "transistor, tranzystor, bjt, npn, pnp": {},
            "power transistor, tranzystor mocy": {"size": "power"},
        },
    ),
    Family(
        "fet",
        words("Field-effect transistor"),
        "6.4",
        "lambda_b · pi_T · pi_A · pi_Q · pi_E",
        [
            style(FETS, "mosfet"),
            _QUALITY,
            *junction(),
            Input(
                "application",
                words("Application"),
                choices=labels(APPLICATIONS) | {"power": words("power")},
                count="switching",
            ),
            Input(
                "rated_power",
                words("Rated power"),
                "W",
                span=(2, 1e9),
                count=0,
                when=("application", ["power"]),
            ),
        ],
        _fet,
        {"mosfet, nmos, pmos": {"style": "mosfet"}, "jfet": {"style": "jfet"}},
    ),
    Family(
        "thyristor",
        words("Thyristor"),
        "6.10",
        "lambda_b · pi_T · pi_R · pi_S · pi_Q · pi_E",
        [
            _QUALITY,
            *junction(),
            Input("rated_current", words("Rated current"), "A", span=(0.05, 175), count=1),
            stress("voltage", _VOLTAGE, 0.7),
        ],
        _thyristor,
        {"scr, triac, triak": {}},
    ),
    Family(
        "optoelectronic",
        words("Optoelectronic device"),
        "6.11",
        "lambda_b · pi_T · pi_Q · pi_E",
        [style(OPTO, "isolator_transistor"), _QUALITY, *junction(115)],
        _opto,
        {
            "led, dioda led": {"style": "led"},
            "optocoupler, optoisolator, transoptor": {"style": "isolator_transistor"},
            "photodiode, fotodioda": {"style": "photodiode"},
            "phototransistor, fototranzystor": {"style": "phototransistor"},
        },
    ),
]
