"""A workbook to fill in, for each kind of table that Ramplan reads. The rows are invented."""

import datetime
from collections.abc import Callable
from dataclasses import replace

from dashboard.examples.depot import tram_depot
from dashboard.features.cycle.examples import TRAM_NAMES
from dashboard.features.cycle.files.elements import elements_table
from dashboard.features.failures.examples import history_columns
from dashboard.features.parts.files import parts_table
from dashboard.ui.answer import Table
from dashboard.wording.formats import Dated, exact
from dashboard.wording.language import _
from models.cycle import Cycle
from models.parts import Parts


def _history() -> Table:
    brake, door = _(TRAM_NAMES["MD"]), _(TRAM_NAMES["SD"])
    events = [
        ("T1", brake, 0, _("planned"), None),
        ("T1", brake, 71, _("failure"), 3.5),
        ("T1", door, 90, _("failure"), 5),
        ("T1", brake, 120, _("inspection"), None),
        ("T1", brake, 191, _("planned"), None),
        ("T2", brake, 15, _("failure"), 4),
        ("T2", brake, 118, _("failure"), 2),
    ]
    start = datetime.date(2025, 1, 6)
    rows = [
        [
            asset,
            part,
            Dated(start + datetime.timedelta(day)),
            exact(400_000 + 180 * day),
            work,
            exact(down),
        ]
        for asset, part, day, work, down in events
    ]
    note = _(
        "Replace the example rows with your own: one row for each piece of work. A date or an "
        "odometer reading is enough, and the downtime is optional."
    )
    return Table(_("History"), history_columns(), rows, note)


def _lives() -> Table:
    brake = _(TRAM_NAMES["MD"])
    lives = [
        (71, _("failure"), 1),
        (103, _("failure"), 2),
        (58, _("failure"), 1),
        (120, _("survived"), 5),
    ]
    return Table(
        _("Lives"),
        [_("Component"), _("Time [days]"), _("Status"), _("Count")],
        [[brake, exact(time), status, exact(count)] for time, status, count in lives],
        _(
            "Replace the example rows with your own: one row for each life. Include the parts "
            "that have not failed yet. The count is optional."
        ),
    )


def _elements() -> Table:
    note = _("Replace the example rows with your own: one row for each element.")
    return replace(elements_table(Cycle.model_validate(tram_depot()["cycle"])), note=note)


def _parts() -> Table:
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


TEMPLATES: dict[str, Callable[[], Table]] = {
    "history": _history,
    "lives": _lives,
    "elements": _elements,
    "parts": _parts,
}
