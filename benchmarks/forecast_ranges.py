"""How often the forecast's 10–90 % ranges hold the true next year, on invented depots.

Run `python -m benchmarks.forecast_ranges [DEPOTS] [VEHICLES] [YEARS]`.
"""

import sys

from tests.true_depots import coverage

if __name__ == "__main__":
    given = [int(text) for text in sys.argv[1:]]
    depots, vehicles, years = [*given, *(300, 20, 3)[len(given) :]]
    print(f"{depots} depots of {vehicles} vehicles, with {years} years of records")
    for (method, quantity), sides in coverage(depots, vehicles, years).items():
        shares = ", ".join(f"{side} {count / depots:.1%}" for side, count in sorted(sides.items()))
        print(f"{method:>9} {quantity:<15} {shares}")
