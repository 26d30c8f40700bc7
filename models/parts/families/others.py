"""Sections 19 to 22: crystals, lamps, filters and fuses. Also a rate known from elsewhere."""

from models.parts.family import Factors, Family, Input, Part, labels, quality, style, words
from models.parts.handbook import by_environment

# 19.1
CRYSTAL_QUALITY = {"mil-spec": 1.0, "commercial": 2.1}
CRYSTAL_ENVIRONMENT = by_environment(1, 3, 10, 6, 16, 12, 17, 22, 28, 23, 0.5, 13, 32, 500)
# 20.1: words and πA.
SUPPLIES = {"ac": ("AC", 1.0), "dc": ("DC", 3.3)}
LAMP_ENVIRONMENT = by_environment(1, 2, 3, 3, 4, 4, 4, 5, 6, 5, 0.7, 4, 6, 27)
# 21.1: words and λb.
FILTERS = {
    "ceramic": (words("ceramic-ferrite"), 0.022),
    "lc": (words("discrete LC"), 0.12),
    "lc_crystal": (words("discrete LC with crystal"), 0.27),
}
FILTER_QUALITY = {"mil-spec": 1.0, "commercial": 2.9}
FILTER_ENVIRONMENT = by_environment(1, 2, 6, 4, 9, 7, 9, 11, 13, 11, 0.8, 7, 15, 120)
# 22.1
FUSE_ENVIRONMENT = by_environment(1, 2, 8, 5, 11, 9, 12, 15, 18, 16, 0.9, 10, 21, 230)


def _crystal(part: Part) -> Factors:
    return {
        "lambda_b": 0.013 * part.frequency**0.23,
        "pi_Q": CRYSTAL_QUALITY[part.quality],
        "pi_E": CRYSTAL_ENVIRONMENT[part.environment],
    }


def _lamp(part: Part) -> Factors:
    return {
        "lambda_b": 0.074 * part.rated_voltage**1.29,
        "pi_U": 0.10 if part.lit_share < 0.1 else 0.72 if part.lit_share <= 0.9 else 1.0,
        "pi_A": SUPPLIES[part.supply][1],
        "pi_E": LAMP_ENVIRONMENT[part.environment],
    }


def _filter(part: Part) -> Factors:
    return {
        "lambda_b": FILTERS[part.style][1],
        "pi_Q": FILTER_QUALITY[part.quality],
        "pi_E": FILTER_ENVIRONMENT[part.environment],
    }


FAMILIES = [
    Family(
        "crystal",
        words("Quartz crystal"),
        "19.1",
        "lambda_b · pi_Q · pi_E",
        [
            quality(CRYSTAL_QUALITY),
            Input("frequency", words("Frequency"), "MHz", span=(0.5, 105), count=50),
        ],
        _crystal,
        {"xtal, quartz, kwarc, rezonator": {}},
    ),
    Family(
        "lamp",
        words("Incandescent lamp"),
        "20.1",
        "lambda_b · pi_U · pi_A · pi_E",
        [
            Input("supply", words("Supply"), choices=labels(SUPPLIES), usual="dc"),
            Input("rated_voltage", words("Rated voltage"), "V", span=(5, 37.5), count=28),
            Input("lit_share", words("Share of time lit"), limits=(0, 1), count=0.5),
        ],
        _lamp,
        {"bulb, lampa": {}},
    ),
    Family(
        "filter",
        words("Filter"),
        "21.1",
        "lambda_b · pi_Q · pi_E",
        [style(FILTERS, "lc"), quality(FILTER_QUALITY)],
        _filter,
    ),
    Family(
        "fuse",
        words("Fuse"),
        "22.1",
        "lambda_b · pi_E",
        [],
        lambda part: {"lambda_b": 0.010, "pi_E": FUSE_ENVIRONMENT[part.environment]},
    ),
    Family(
        "known",
        words("Known rate"),
        "",
        "lambda",
        [
            Input(
                "rate",
                words("Supplier's rate"),
                "/10⁶ h",
                help=words("Failures per million hours of one piece. 1,000 FIT is 1."),
            )
        ],
        lambda part: {"lambda": part.rate},
        {"supplier, module, modul, znany, znana": {}},
    ),
]
