"""The positions of sliders: round numbers, so that dragging never leaves stray digits."""

_MANTISSAS = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


def _round(value: float) -> float:
    return float(f"{value:.12g}")


def evenly(low: float, high: float, step: float) -> list[float]:
    """Positions from `low` to `high`, a step apart."""
    return [_round(low + step * count) for count in range(round((high - low) / step) + 1)]


def decades(low: float, high: float) -> list[float]:
    """Round positions from `low` to `high`, on a logarithmic scale."""
    values = (_round(mantissa * 10.0**power) for power in range(-12, 13) for mantissa in _MANTISSAS)
    return [value for value in values if low <= value <= high]


def counts(high: int) -> list[float]:
    """Every whole number to 30, then round ones up to `high`."""
    return sorted({*evenly(1, 30, 1), *decades(30, high)})


def nines() -> list[float]:
    """Availabilities, ever closer together towards 99.999 %."""
    return [_round(1 - shortfall) for shortfall in reversed(decades(1e-5, 0.5))]
