"""Failure records to fill in. The rows are invented."""

import datetime

from dashboard.files.tram_history import TRAM_NAMES, history_columns
from dashboard.wording.formats import Dated, exact
from dashboard.wording.language import _
from dashboard.wording.table import Table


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


TEMPLATES = {"history": _history, "lives": _lives}
