"""`python -m benchmarks [NAME…]` runs the named benchmarks, or all."""

import importlib
import sys

NAMES = (
    "repaint",
    "fits",
    "cycle",
    "schedule",
    "forecast",
    "growth",
    "start",
    "load",
    "crowd",
    "records",
)

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    importlib.import_module(f"benchmarks.{name}").main()
