"""The published inductive loop, and a parts list to fill in."""

# ruff: noqa: E501 - a table reads best with one row a line

from dataclasses import replace

from dashboard.features.parts.files import parts_table
from dashboard.ui.feature import PUBLISHED, Examples
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json
from models.parts import Parts


def inductive_loop() -> Json:
    """The Parts inputs of the published inductive loop."""
    usual = {"assembly": _("Input amplifier"), "repair_hours": 1.5}
    cool = usual | {"temperature": 30, "quality": "commercial"}
    items = [
        cool | {"ref": "R1-R7", "kind": "resistor", "quantity": 7, "style": "RC", "power": 0.1, "stress": 0.75},
        cool | {"ref": "C1-C4", "kind": "capacitor", "quantity": 4, "style": "CK", "capacitance": 0.1, "stress": 0.8},
        usual | {"ref": "S1", "kind": "switch", "style": "toggle", "contacts": 2, "load": "resistive", "stress": 0.7, "quality": "mil-spec", "factors": {"pi_C": 1.3}},
        usual | {"ref": "Q1-Q3", "kind": "bipolar_transistor", "quantity": 3, "application": "linear", "temperature": 42, "rated_power": 1, "stress": 0.8, "quality": "JAN"},
        {"ref": "A2", "name": _("Rest of the loop"), "assembly": _("Other modules"), "kind": "known", "rate": 9.204, "repair_hours": 4},
    ]  # fmt: skip
    note = _(
        "The published inductive loop. The paper lists only the amplifier's parts, so the rest is "
        "one known rate. The repair times are assumed."
    )
    return {"note": note, "environment": "GB", "items": items}


def _template() -> Table:
    resistor = {"style": "RM", "quality": "commercial", "temperature": 45, "power": 0.05}
    capacitor = {"style": "CK", "quality": "commercial", "temperature": 45, "capacitance": 0.1}
    diode = {"style": "rectifier", "quality": "plastic", "method": "count"}
    items: list[dict[str, object]] = [
        {"ref": "R1-R7", "kind": "resistor", "quantity": 7, "stress": 0.4, **resistor},
        {"ref": "C1, C2", "kind": "capacitor", "quantity": 2, "stress": 0.5, **capacitor},
        {"ref": "D1", "kind": "diode", **diode},
        {"ref": "F1", "kind": "fuse", "repair_hours": 0.25},
        {"ref": "PSU", "kind": "known", "rate": 2.5, "repair_hours": 1, "assembly": "A2"},
    ]
    parts = {"environment": "GB", "items": [{"assembly": "A1"} | item for item in items]}
    note = _(
        "Replace the example rows with your own: one row for each part, or for several that are "
        "alike. A reference and a kind are enough for most parts."
    )
    return replace(parts_table(Parts.model_validate(parts)), note=note)


EXAMPLES: Examples = {PUBLISHED: inductive_loop}
TEMPLATES = {"parts": _template}
