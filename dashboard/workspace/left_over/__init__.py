"""Inputs that are still an example's. An answer that rests on any says so, and is not green.

A scenario's `from_example` keeps, for each section, a copy of the values that an example put
there. An input counts while it equals its copy, so no way of editing has to report its changes.
"""
