"""When failures speak against a plan."""

from scipy.stats import poisson


def most_by_chance(expected: float) -> int:
    """The count of failures that chance alone passes at most once in twenty times."""
    return int(poisson.ppf(0.95, expected)) if expected > 0 else 0
