"""Section 5.2."""

from models.parts.families.microcircuits import chip_factors, chip_inputs, chip_rate, rows
from models.parts.family import Factors, Family, Input, Part, labels, style, words
from models.parts.handbook import arrhenius, band

_KILOBITS = (16, 64, 256, 1024)
_ROM_PINS, _RAM_PINS = (24, 28, 28, 40), (18, 22, 24, 28)
_PROM = rows(_KILOBITS, (0.00085, 0.0017, 0.0034, 0.0068), _ROM_PINS)
STYLES = {
    "rom": ("MOS ROM", rows(_KILOBITS, (0.00065, 0.0013, 0.0026, 0.0052), _ROM_PINS)),
    "prom": ("MOS PROM, UVEPROM, EAPROM", _PROM),
    "eeprom": (words("EEPROM or flash, Flotox"), _PROM),
    "eeprom_textured": (words("EEPROM, textured-poly"), _PROM),
    "dram": ("MOS DRAM", rows(_KILOBITS, (0.0013, 0.0025, 0.0050, 0.010), _RAM_PINS)),
    "sram": ("MOS SRAM", rows(_KILOBITS, (0.0078, 0.016, 0.031, 0.062), _RAM_PINS)),
    "bipolar_rom": (
        words("bipolar ROM or PROM"),
        rows(_KILOBITS, (0.0094, 0.019, 0.038, 0.075), _ROM_PINS),
    ),
    "bipolar_sram": (
        words("bipolar SRAM"),
        rows(_KILOBITS, (0.0052, 0.011, 0.021, 0.042), _ROM_PINS),
    ),
}
ENERGY = 0.60
# Up to so many programming cycles: A1 for Flotox, then A1 and A2 for textured-poly.
CYCLING = [
    (100, (0.00070, 0.0097, 0)),
    (200, (0.0014, 0.014, 0)),
    (500, (0.0034, 0.023, 0)),
    (1000, (0.0068, 0.033, 0)),
    (3000, (0.020, 0.061, 0)),
    (7000, (0.049, 0.14, 0)),
    (15_000, (0.10, 0.30, 0)),
    (20_000, (0.14, 0.30, 0)),
    (30_000, (0.20, 0.30, 0)),
    (100_000, (0.68, 0.30, 0)),
    (200_000, (1.3, 0.30, 0)),
    (300_000, (2.7, 0.30, 0)),
    (400_000, (2.7, 0.30, 1.1)),
    (500_000, (3.4, 0.30, 2.3)),
]
CYCLING_LIFE = 10_000
CORRECTIONS = {
    "none": (words("none"), 1.0),
    "hamming": (words("Hamming code"), 0.72),
    "redundant": (words("redundant cell"), 0.68),
}
_ERASABLE = ("style", ("eeprom", "eeprom_textured"))


def _cycling_rate(part: Part, pi_q: float) -> float:
    if part.by_count or part.style not in _ERASABLE[1]:
        return 0
    flotox, first, second = band(CYCLING, part.write_cycles)
    bits, heat = 1024 * part.kilobits, part.temperature
    if part.style == "eeprom":
        rate = flotox * (bits / 16_000) ** 0.5 * arrhenius(0.15, heat, 333)
    else:
        causes = first * arrhenius(0.12, heat, 303) + second * arrhenius(-0.1, heat, 303) / pi_q
        rate = causes * (bits / 64_000) ** 0.25
    return rate * CORRECTIONS[part.correction][1] * CYCLING_LIFE / part.design_life


def _entry(part: Part) -> tuple[float, int]:
    return band(STYLES[part.style][1], part.kilobits)


def _factors(part: Part) -> Factors:
    factors = chip_factors(part, _entry(part)[0], ENERGY)
    return factors | {
        "lambda_cyc": _cycling_rate(part, part.overrides.get("pi_Q", factors["pi_Q"]))
    }


FAMILIES = [
    Family(
        "memory",
        words("Memory"),
        "5.2",
        "(C1 · pi_T + C2 · pi_E + lambda_cyc) · pi_Q · pi_L",
        [
            style(STYLES, "sram"),
            Input("kilobits", words("Memory size"), "kbit", limits=(0.001, 1e12), span=(0, 1024)),
            *chip_inputs(lambda part: _entry(part)[1]),
            Input(
                "write_cycles",
                words("Lifetime write cycles"),
                span=(0, 500_000),
                count=0,
                when=_ERASABLE,
            ),
            Input(
                "design_life",
                words("Design life"),
                "h",
                limits=(1, 1e9),
                count=CYCLING_LIFE,
                default=CYCLING_LIFE,
                when=_ERASABLE,
            ),
            Input(
                "correction",
                words("Error correction"),
                choices=labels(CORRECTIONS),
                count="none",
                default="none",
                when=_ERASABLE,
            ),
        ],
        _factors,
        {
            "eeprom, flash": {"style": "eeprom"},
            "prom, eprom": {"style": "prom"},
            "rom": {"style": "rom"},
            "sram, ram": {"style": "sram"},
            "dram": {"style": "dram"},
        },
        chip_rate,
    )
]
