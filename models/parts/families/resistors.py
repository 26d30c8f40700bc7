"""Section 9.1."""

import math

from models.parts.family import Factors, Family, Input, Part, ambient, quality, stress, style, words
from models.parts.handbook import arrhenius, by_environment

# Words, λb, πT column, πS column (0: the factor is 1), and Appendix A's watts.
STYLES = {
    "RC": (words("RC: composition"), 0.0017, 1, 2, 0.5),
    "RL": (words("RL: film, insulated"), 0.0037, 2, 1, 0.5),
    "RN": (words("RN: film"), 0.0037, 2, 1, 0.5),
    "RM": (words("RM: film chip"), 0.0037, 2, 1, 0.5),
    "RD": (words("RD: power film"), 0.0037, 0, 1, 8),
    "RZ": (words("RZ: film network"), 0.0019, 1, 0, 0.5),
    "RB": (words("RB: accurate wirewound"), 0.0024, 2, 1, 0.5),
    "RW": (words("RW: power wirewound"), 0.0024, 2, 2, 8),
    "RE": (words("RE: chassis-mounted wirewound"), 0.0024, 2, 2, 40),
    "RTH": (words("RTH: thermistor"), 0.0019, 0, 0, 0.5),
    "RT": (words("RT: variable wirewound, lead screw"), 0.0024, 2, 1, 0.5),
    "RR": (words("RR: variable wirewound, precision"), 0.0024, 2, 1, 0.5),
    "RA": (words("RA: variable wirewound, low temperature"), 0.0024, 1, 1, 0.5),
    "RK": (words("RK: variable wirewound, semi-precision"), 0.0024, 1, 1, 0.5),
    "RP": (words("RP: variable wirewound, power"), 0.0024, 2, 1, 0.5),
    "RJ": (words("RJ: variable non-wirewound"), 0.0037, 2, 1, 0.5),
    "RV": (words("RV: variable composition"), 0.0037, 2, 1, 0.5),
    "RQ": (words("RQ: variable non-wirewound, precision"), 0.0037, 1, 1, 0.5),
    "RVC": (words("RVC: variable film"), 0.0037, 1, 1, 0.5),
}
# The established-reliability styles share their plain style's constants.
STYLES |= {
    code: (code, *STYLES[code[:2]][1:])
    for code in ("RCR", "RLR", "RNR", "RNC", "RNN", "RBR", "RWR", "RER", "RTR", "RJR")
}
ENERGY = {0: 0, 1: 0.2, 2: 0.08}
# πS = a·exp(b·S)
STRESS = {0: (1, 0), 1: (0.71, 1.1), 2: (0.54, 2.04)}
QUALITY = {"S": 0.03, "R": 0.1, "P": 0.3, "M": 1.0, "non-er": 3.0, "commercial": 10}
ENVIRONMENT = by_environment(1, 4, 16, 12, 42, 18, 23, 31, 43, 63, 0.5, 37, 87, 1728)


def _factors(part: Part) -> Factors:
    _words, base, heat, load, _watts = STYLES[part.style]
    return {
        "lambda_b": base,
        "pi_T": arrhenius(ENERGY[heat], part.temperature),
        "pi_P": part.power**0.39,
        "pi_S": STRESS[load][0] * math.exp(STRESS[load][1] * part.stress),
        "pi_Q": QUALITY[part.quality],
        "pi_E": ENVIRONMENT[part.environment],
    }


FAMILIES = [
    Family(
        "resistor",
        words("Resistor"),
        "9.1",
        "lambda_b · pi_T · pi_P · pi_S · pi_Q · pi_E",
        [
            style(STYLES, "RN"),
            quality(QUALITY),
            *ambient(
                lambda part: (20, max(150, part.rated_temperature or 0)),
                words("Of the case; ambient will do at low power."),
            ),
            Input(
                "power",
                words("Dissipated power"),
                "W",
                span=(0.001, 150),
                count=lambda part: STYLES[part.style][4],
                help=words("What it really dissipates, not its rating."),
            ),
            stress("power", words("Dissipated / rated power."), 0.5),
        ],
        _factors,
        {
            "res, opornik": {},
            "chip resistor, smd resistor, rezystor smd": {"style": "RM"},
            "film resistor, metal film resistor, rezystor metalizowany": {"style": "RN"},
            "wirewound resistor, rezystor drutowy": {"style": "RW"},
            "resistor network, drabinka rezystorowa": {"style": "RZ"},
            "thermistor, termistor, ntc, ptc": {"style": "RTH"},
            "potentiometer, potencjometr": {"style": "RV"},
        },
    )
]
