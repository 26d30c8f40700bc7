"""Ramplan's web dashboard and command line."""

import os

# The matrices are small, and OpenBLAS's threads would spin on the cores that other users need.
# NumPy reads this when it is first imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
