"""Section 5.1, with the factors of 5.8 to 5.10 that memories share."""

import math
from collections.abc import Callable, Sequence

from models.parts.family import Factors, Family, Input, Part, junction, labels, quality, words
from models.parts.handbook import arrhenius, band, by_environment

# Up to this size: C1, and the pins that Appendix A assumes.
Rows = Sequence[tuple[float, tuple[float, int]]]


def rows(edges: Sequence[float], c1: Sequence[float], pins: Sequence[int]) -> Rows:
    return list(zip(edges, zip(c1, pins, strict=True), strict=True))


_GATES, _GATE_PINS = (100, 1000, 3000, 10_000, 30_000, 60_000), (16, 24, 40, 128, 180, 224)
DIGITAL = {
    "bipolar": rows(_GATES, (0.0025, 0.0050, 0.010, 0.020, 0.040, 0.080), _GATE_PINS),
    "mos": rows(_GATES, (0.010, 0.020, 0.040, 0.080, 0.16, 0.29), _GATE_PINS),
}
LINEAR = rows((100, 300, 1000, 10_000), (0.010, 0.020, 0.040, 0.060), (14, 18, 24, 40))
PLA = {
    "bipolar": rows((200, 1000, 5000), (0.010, 0.021, 0.042), (16, 24, 40)),
    "mos": rows((500, 2000, 5000, 20_000), (0.00085, 0.0017, 0.0034, 0.0068), (24, 28, 28, 40)),
}
PROCESSOR = {
    "bipolar": rows((8, 16, 32), (0.060, 0.12, 0.24), (40, 64, 128)),
    "mos": rows((8, 16, 32), (0.14, 0.28, 0.56), (40, 64, 128)),
}
# 5.8: words, the C1 column, and the activation energy in eV.
TECHNOLOGIES = {
    "mos": ("MOS, CMOS", "mos", 0.35),
    "ttl": ("TTL, ASTTL, ALSTTL, ECL, CML, DTL", "bipolar", 0.40),
    "sttl": ("F, LTTL, STTL", "bipolar", 0.45),
    "lsttl": ("LSTTL, BiCMOS", "bipolar", 0.50),
    "iil": ("III, I3L, ISL", "bipolar", 0.60),
}
COUNT_ENERGY = {"mos": 0.35, "bipolar": 0.40}
LINEAR_ENERGY = 0.65
# 5.9: words; a and b of C2 = a·pins^b; and the most pins tabulated.
PACKAGES = {
    "nonhermetic": (words("nonhermetic DIP, PGA or SMT"), 3.6e-4, 1.08, 224),
    "hermetic": (words("hermetic DIP, PGA or SMT"), 2.8e-4, 1.08, 224),
    "glass_dip": (words("glass-sealed DIP"), 9.0e-5, 1.51, 64),
    "flatpack": (words("flatpack"), 3.0e-5, 1.82, 24),
    "can": (words("can"), 3.0e-5, 2.01, 16),
}
# 5.10. Custom screening adds 87 / points.
QUALITY = {"S": 0.25, "B": 1.0, "B-1": 2.0, "screened": 2.0, "commercial": 10}
ENVIRONMENT = by_environment(0.5, 2, 4, 4, 6, 4, 5, 5, 8, 8, 0.5, 5, 12, 220)

FORMULA = "(C1 · pi_T + C2 · pi_E) · pi_Q · pi_L"


def chip_factors(part: Part, c1: float, energy: float) -> Factors:
    _words, a, b, _most = PACKAGES[part.package]
    screening = 87 / part.screening_points if part.quality == "screened" else 0
    learning = 0.01 * math.exp(5.35 - 0.35 * part.years)
    return {
        "C1": c1,
        "pi_T": 0.1 * arrhenius(energy, part.temperature),
        "C2": a * part.pins**b,
        "pi_E": ENVIRONMENT[part.environment],
        "pi_Q": QUALITY[part.quality] + screening,
        "pi_L": 1.0 if part.years >= 2 else min(2.0, learning),
    }


def chip_rate(of: Factors) -> float:
    causes = of["C1"] * of["pi_T"] + of["C2"] * of["pi_E"] + of.get("lambda_cyc", 0)
    return causes * of["pi_Q"] * of["pi_L"]


def chip_inputs(usual_pins: Callable[[Part], int]) -> list[Input]:
    return [
        quality(QUALITY),
        Input(
            "screening_points",
            words("Screening points"),
            limits=(1, 200),
            when=("quality", ["screened"]),
        ),
        *junction(),
        Input(
            "package",
            words("Package"),
            choices=labels(PACKAGES),
            count="hermetic",
            usual="nonhermetic",
        ),
        Input(
            "pins",
            words("Pins"),
            limits=(1, 1e4),
            span=lambda part: (3, PACKAGES[part.package][3]),
            count=usual_pins,
        ),
        Input("years", words("Years in production"), limits=(0, 200), default=2),
    ]


def _logic(
    kind: str, name: str, table: dict[str, Rows], size: tuple[str, str], names: str
) -> Family:
    def column(part: Part) -> str:
        return TECHNOLOGIES[part.technology][1]

    def entry(part: Part) -> tuple[float, int]:
        return band(table[column(part)], getattr(part, size[0]))

    def factors(part: Part) -> Factors:
        energy = COUNT_ENERGY[column(part)] if part.by_count else TECHNOLOGIES[part.technology][2]
        return chip_factors(part, entry(part)[0], energy)

    inputs = [
        Input("technology", words("Technology"), choices=labels(TECHNOLOGIES), usual="mos"),
        Input(*size, limits=(1, 1e12), span=lambda part: (1, table[column(part)][-1][0])),
        *chip_inputs(lambda part: entry(part)[1]),
    ]
    return Family(kind, name, "5.1", FORMULA, inputs, factors, {names: {}}, chip_rate)


_GATE_COUNT = ("gates", words("Gates"))

FAMILIES = [
    _logic(
        "digital_ic",
        words("Digital microcircuit"),
        DIGITAL,
        _GATE_COUNT,
        "logic, logic ic, gate, uklad cyfrowy, bramka",
    ),
    Family(
        "linear_ic",
        words("Linear microcircuit"),
        "5.1",
        FORMULA,
        [
            Input(
                "transistors", words("Transistors"), limits=(1, 1e12), span=(1, 10_000), usual=100
            ),
            *chip_inputs(lambda part: band(LINEAR, part.transistors)[1]),
        ],
        lambda part: chip_factors(part, band(LINEAR, part.transistors)[0], LINEAR_ENERGY),
        {
            "analog ic, op amp, opamp, comparator, voltage regulator": {},
            "uklad analogowy, wzmacniacz operacyjny, komparator, stabilizator": {},
        },
        chip_rate,
    ),
    _logic("pla", words("Programmable logic array"), PLA, _GATE_COUNT, "pal, gal, pld, cpld"),
    _logic(
        "microprocessor",
        words("Microprocessor"),
        PROCESSOR,
        ("bits", words("Word length in bits")),
        "cpu, mcu, microcontroller, mikrokontroler, procesor",
    ),
]
