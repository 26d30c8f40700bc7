"""What the handbook's sections share. Rates are failures per million hours."""

import math
from collections.abc import Sequence
from typing import Literal, TypeVar, get_args

Environment = Literal[
    "GB", "GF", "GM", "NS", "NU", "AIC", "AIF", "AUC", "AUF", "ARW", "SF", "MF", "ML", "CL"
]
ENVIRONMENTS: tuple[Environment, ...] = get_args(Environment)
BOLTZMANN = 8.617e-5

Entry = TypeVar("Entry")


def by_environment(*row: float | None) -> dict[str, float | None]:
    """In the order of ENVIRONMENTS. None where the handbook gives no value."""
    return dict(zip(ENVIRONMENTS, row, strict=True))


# Appendix A: the temperatures behind the parts-count rates, in °C.
COUNT_JUNCTION = by_environment(50, 60, 65, 60, 65, 75, 75, 90, 90, 75, 50, 65, 75, 60)
COUNT_AMBIENT = by_environment(30, 40, 45, 40, 45, 55, 55, 70, 70, 55, 30, 45, 55, 40)


def thermal(constant: float, celsius: float, reference: float = 298) -> float:
    """The handbook adds 273, not 273.15."""
    return math.exp(-constant * (1 / (celsius + 273) - 1 / reference))


def arrhenius(energy: float, celsius: float, reference: float = 298) -> float:
    return thermal(energy / BOLTZMANN, celsius, reference)


def band(rows: Sequence[tuple[float, Entry]], value: float) -> Entry:
    """The entry of the first row whose upper edge holds the value; past the table, the last."""
    for edge, entry in rows:
        if value <= edge:
            return entry
    return rows[-1][1]
