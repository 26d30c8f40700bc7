"""Section 10.1."""

import math

from models.parts.family import Factors, Family, Input, Part, ambient, quality, stress, style, words
from models.parts.handbook import arrhenius, band, by_environment

# Words, λb, the πT, πC and πV columns, and Appendix A's microfarads.
STYLES = {
    "CP": (words("CP: paper"), 0.00037, 1, 1, 1, 3),
    "CZ": (words("CZ: feed-through"), 0.00037, 1, 1, 1, 3),
    "CH": (words("CH: metallised paper or plastic"), 0.00037, 1, 1, 1, 3),
    "CQ": (words("CQ: plastic"), 0.00051, 1, 1, 1, 3),
    "CFR": (words("CFR: plastic film"), 0.00051, 1, 1, 1, 3),
    "CM": (words("CM: mica"), 0.00076, 2, 1, 2, 0.003),
    "CY": (words("CY: glass"), 0.00076, 2, 1, 2, 2),
    "CK": (words("CK: ceramic"), 0.00099, 2, 1, 3, 2),
    "CC": (words("CC: ceramic, temperature compensating"), 0.00099, 2, 1, 3, 2),
    "CDR": (words("CDR: ceramic chip"), 0.0020, 2, 1, 3, 2),
    "CSR": (words("CSR: solid tantalum"), 0.00040, 1, 2, 4, 150),
    "CWR": (words("CWR: tantalum chip"), 0.00005, 1, 2, 4, 50),
    "CL": (words("CL: non-solid tantalum"), 0.00040, 1, 2, 4, 1000),
    "CU": (words("CU: aluminium electrolytic"), 0.00012, 2, 2, 1, 6000),
    "CV": (words("CV: ceramic trimmer"), 0.0079, 1, 1, 5, 60e-6),
    "PC": (words("PC: piston trimmer"), 0.0060, 2, 1, 5, 60e-6),
    "CT": (words("CT: air trimmer"), 0.0000072, 2, 1, 5, 60e-6),
    "CG": (words("CG: vacuum"), 0.0060, 1, 1, 5, 60e-6),
}
_SAME_AS = {
    "CP": "CA",
    "CZ": "CZR",
    "CQ": "CQR CHR CRH",
    "CM": "CMR CB",
    "CY": "CYR",
    "CK": "CKR CCR",
    "CL": "CLR CRL",
    "CU": "CUR CE",
}
STYLES |= {
    code: (code, *STYLES[twin][1:]) for twin, codes in _SAME_AS.items() for code in codes.split()
}
SOLID_TANTALUM = ("CSR", "CWR")
ENERGY = {1: 0.15, 2: 0.35}
CAPACITANCE_POWER = {1: 0.09, 2: 0.23}
# πV = (S/a)^b + 1
VOLTAGE = {1: (0.6, 5), 2: (0.6, 10), 3: (0.6, 3), 4: (0.6, 17), 5: (0.5, 3)}
# Up to so many ohms per volt, πSR.
SERIES = [(0.1, 3.3), (0.2, 2.7), (0.4, 2.0), (0.6, 1.3), (0.8, 1.0), (math.inf, 0.66)]
QUALITY = {
    "D": 0.001,
    "C": 0.01,
    "S": 0.03,
    "B": 0.03,
    "R": 0.1,
    "P": 0.3,
    "M": 1.0,
    "L": 1.5,
    "non-er": 3.0,
    "commercial": 10,
}
ENVIRONMENT = by_environment(1, 10, 20, 7, 15, 12, 15, 25, 30, 40, 0.5, 20, 50, 570)


def _factors(part: Part) -> Factors:
    _words, base, heat, size, voltage, _microfarads = STYLES[part.style]
    return {
        "lambda_b": base,
        "pi_T": arrhenius(ENERGY[heat], part.temperature),
        "pi_C": part.capacitance ** CAPACITANCE_POWER[size],
        "pi_V": (part.stress / VOLTAGE[voltage][0]) ** VOLTAGE[voltage][1] + 1,
        "pi_SR": band(SERIES, part.series_resistance) if part.style in SOLID_TANTALUM else 1,
        "pi_Q": QUALITY[part.quality],
        "pi_E": ENVIRONMENT[part.environment],
    }


FAMILIES = [
    Family(
        "capacitor",
        words("Capacitor"),
        "10.1",
        "lambda_b · pi_T · pi_C · pi_V · pi_SR · pi_Q · pi_E",
        [
            style(STYLES, "CK"),
            quality(QUALITY),
            *ambient((20, 150)),
            Input(
                "capacitance",
                words("Capacitance"),
                "µF",
                span=(1e-6, 120_000),
                count=lambda part: STYLES[part.style][5],
            ),
            stress("voltage", words("(DC + peak AC) / rated voltage."), 0.4),
            Input(
                "series_resistance",
                words("Series resistance"),
                "Ω/V",
                count=0.7,
                when=("style", SOLID_TANTALUM),
                help=words("To the supply, per volt applied."),
            ),
        ],
        _factors,
        {
            "cap": {},
            "ceramic capacitor, kondensator ceramiczny": {"style": "CK"},
            "mlcc, chip capacitor, smd capacitor, kondensator smd": {"style": "CDR"},
            "film capacitor, kondensator foliowy": {"style": "CFR"},
            "tantalum, tantalum capacitor, kondensator tantalowy": {"style": "CSR"},
            "electrolytic, electrolytic capacitor, elektrolit": {"style": "CU"},
            "kondensator elektrolityczny": {"style": "CU"},
        },
    )
]
