"""Sections 15 to 17: connectors, sockets, boards and connections."""

import math

from models.parts.family import Factors, Family, Input, Part, ambient, labels, quality, style, words
from models.parts.handbook import arrhenius, band, by_environment

QUALITY = {"mil-spec": 1.0, "commercial": 2.0}

# 15.1: words and λb.
CONNECTORS = {
    "circular": (words("circular"), 0.0010),
    "card_edge": (words("card edge"), 0.040),
    "hexagonal": (words("hexagonal"), 0.15),
    "rack": (words("rack and panel"), 0.021),
    "rectangular": (words("rectangular"), 0.046),
    "coaxial": (words("RF coaxial"), 0.00041),
    "coaxial_power": (words("RF coaxial, high power"), 0.00041),
    "telephone": (words("telephone"), 0.0075),
    "power": (words("power"), 0.0070),
    "triaxial": (words("triaxial"), 0.0036),
}
COAXIAL_RISE = {"coaxial": 5, "coaxial_power": 50}
# g of the insert's rise, g·i^1.85, by contact gauge.
GAUGES = {
    32: 3.256,
    30: 2.856,
    28: 2.286,
    24: 1.345,
    22: 0.989,
    20: 0.640,
    18: 0.429,
    16: 0.274,
    12: 0.100,
}
# Up to so many matings in 1,000 hours, πK.
MATINGS = [(0.05, 1.0), (0.5, 1.5), (5, 2.0), (50, 3.0), (math.inf, 4.0)]
HALVES = {"pair": (words("a mated pair"), 1.0), "single": (words("one half"), 0.5)}
CONNECTOR_ENVIRONMENT = by_environment(1, 1, 8, 5, 13, 3, 5, 8, 12, 19, 0.5, 10, 27, 490)

# 15.2: words and λb.
SOCKETS = {
    "ic": (words("microcircuit"), 0.00064),
    "relay": (words("relay"), 0.037),
    "transistor": (words("transistor"), 0.0051),
    "tube": (words("tube"), 0.011),
}
SOCKET_QUALITY = {"mil-spec": 0.3, "commercial": 1.0}
SOCKET_ENVIRONMENT = by_environment(1, 3, 14, 6, 18, 8, 12, 11, 13, 25, 0.5, 14, 36, 650)

# 16.1: words and λb.
BOARDS = {"printed": (words("printed"), 0.000017), "discrete": (words("discrete wiring"), 0.00011)}
BOARD_ENVIRONMENT = by_environment(1, 2, 7, 5, 13, 5, 8, 16, 28, 19, 0.5, 10, 27, 500)
# Appendix A's printed rates for the model of 16.2.
SURFACE_MOUNT_RATES = by_environment(
    0.0025, 0.37, 1.8, 1.8, 42, 6.1, 6.1, 35, 35, 6.1, 0.0025, 0.11, 0.11, 0.11
)

# 17.1: words and λb.
CONNECTIONS = {
    "hand_solder": (words("hand solder"), 0.0013),
    "wrapped_solder": (words("hand solder, wrapped"), 0.000070),
    "reflow": (words("reflow solder"), 0.000069),
    "crimp": (words("crimp"), 0.00026),
    "weld": (words("weld"), 0.000015),
    "wrap": (words("solderless wrap"), 0.0000068),
    "clip": (words("clip"), 0.00012),
    "spring": (words("spring contact"), 0.17),
    "terminal_block": (words("terminal block"), 0.062),
}
CONNECTION_ENVIRONMENT = by_environment(1, 2, 7, 4, 11, 4, 6, 6, 8, 16, 0.5, 9, 24, 420)

_CARRIES_CURRENT = ("style", [code for code in CONNECTORS if code not in COAXIAL_RISE])


def _rise(part: Part) -> float:
    if part.by_count:
        return 0
    return COAXIAL_RISE.get(part.style) or GAUGES[part.gauge] * part.current**1.85


def _connector(part: Part) -> Factors:
    return {
        "lambda_b": CONNECTORS[part.style][1] * HALVES[part.halves][1],
        "pi_T": arrhenius(0.14, part.temperature),
        "pi_K": band(MATINGS, part.matings),
        "pi_Q": QUALITY[part.quality],
        "pi_E": CONNECTOR_ENVIRONMENT[part.environment],
    }


def _socket(part: Part) -> Factors:
    return {
        "lambda_b": SOCKETS[part.style][1],
        "pi_P": math.exp(((part.pins - 1) / 10) ** 0.39),
        "pi_Q": SOCKET_QUALITY[part.quality],
        "pi_E": SOCKET_ENVIRONMENT[part.environment],
    }


def _board(part: Part) -> Factors:
    simple = part.style == "discrete" or part.planes <= 2
    return {
        "lambda_b": BOARDS[part.style][1],
        "N1": part.machine_holes,
        "N2": part.hand_holes,
        "pi_C": 1 if simple else 0.65 * part.planes**0.63,
        "pi_Q": QUALITY[part.quality],
        "pi_E": BOARD_ENVIRONMENT[part.environment],
    }


def _board_rate(of: Factors) -> float:
    holes = of["N1"] * of["pi_C"] + of["N2"] * (of["pi_C"] + 13)
    return of["lambda_b"] * holes * of["pi_Q"] * of["pi_E"]


FAMILIES = [
    Family(
        "connector",
        words("Connector"),
        "15.1",
        "lambda_b · pi_T · pi_K · pi_Q · pi_E",
        [
            style(CONNECTORS, "rectangular"),
            quality(QUALITY),
            Input("halves", words("Counts as"), choices=labels(HALVES), default="pair"),
            *ambient((20, 250)),
            Input(
                "current",
                words("Current per contact"),
                "A",
                limits=(0, 1000),
                count=0,
                when=_CARRIES_CURRENT,
            ),
            Input(
                "gauge",
                words("Contact gauge"),
                choices={gauge: str(gauge) for gauge in GAUGES},
                count=22,
                when=_CARRIES_CURRENT,
            ),
            Input("matings", words("Matings in 1,000 h"), count=0),
        ],
        _connector,
        {"plug, header, wtyk, konektor": {}},
        rise=_rise,
    ),
    Family(
        "socket",
        words("Socket"),
        "15.2",
        "lambda_b · pi_P · pi_Q · pi_E",
        [
            style(SOCKETS, "ic"),
            quality(SOCKET_QUALITY),
            Input("pins", words("Pins"), limits=(1, 1e4), span=(1, 180), count=40),
        ],
        _socket,
    ),
    Family(
        "board",
        words("Board with plated holes"),
        "16.1",
        "lambda_b · (N1 · pi_C + N2 · (pi_C + 13)) · pi_Q · pi_E",
        [
            style(BOARDS, "printed"),
            quality(QUALITY),
            Input("machine_holes", words("Holes soldered by machine"), count=1000),
            Input("hand_holes", words("Holes soldered by hand"), count=0),
            Input(
                "planes",
                words("Circuit planes"),
                limits=(1, 200),
                span=(1, 18),
                count=3,
                when=("style", ["printed"]),
            ),
        ],
        _board,
        {"pcb, printed circuit board, plytka, plytka drukowana": {"style": "printed"}},
        _board_rate,
    ),
    Family(
        "smt_board",
        words("Surface-mount board"),
        "A",
        "lambda_g",
        [],
        lambda part: {"lambda_g": SURFACE_MOUNT_RATES[part.environment]},
        count_only=True,
    ),
    Family(
        "connection",
        words("Connection"),
        "17.1",
        "lambda_b · pi_E",
        [style(CONNECTIONS, "hand_solder")],
        lambda part: {
            "lambda_b": CONNECTIONS[part.style][1],
            "pi_E": CONNECTION_ENVIRONMENT[part.environment],
        },
        {
            "solder joint, lut": {},
            "terminal block, listwa zaciskowa": {"style": "terminal_block"},
        },
    ),
]
