"""Every family of parts. To add one, describe it in a module here and list it in its FAMILIES."""

from models.parts.families import (
    capacitors,
    connections,
    inductive,
    memories,
    microcircuits,
    others,
    resistors,
    semiconductors,
    switching,
)

_MODULES = (
    resistors,
    capacitors,
    semiconductors,
    microcircuits,
    memories,
    inductive,
    switching,
    connections,
    others,
)
FAMILIES = {family.kind: family for module in _MODULES for family in module.FAMILIES}
