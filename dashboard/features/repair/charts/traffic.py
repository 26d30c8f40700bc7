"""The chart of the drivers' delay against the number of open lanes."""

import numpy as np

from dashboard.features.repair.findings.splits import SolvedRepair
from dashboard.features.repair.terms import STATES
from dashboard.ui.charts.chart import Axis, Chart, Label, Rule, Series, Side, colour_at, point
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.repair.traffic import queue


def delay_by_lanes(solved: SolvedRepair) -> Chart | None:
    traffic, service = solved.inputs.traffic, solved.results.traffic
    if not (traffic and service):
        return None
    first = max(1, traffic.open_degraded - 1)
    lanes = np.arange(first, max(traffic.lanes, service.lanes_needed or 0) + 3)
    delays = np.array([queue(traffic, int(count)).delay85 for count in lanes], dtype=float)
    series = [
        Series(_("Graded delay [s]"), lanes, delays),
        Series(_("Graded delay [s]"), lanes, delays, "points"),
    ]
    labels, top = [], traffic.longest_delay
    for index, state in enumerate(("full", "degraded")):
        found, words = getattr(service, state), _(STATES[state])
        if found.delay85:
            top = max(top, found.delay85)
            series.append(point(words, found.lanes, found.delay85, colour_at(index), ring=True))
            side: Side = "below" if index else "above"
            text = f"{words}: {found.grade}"
            labels.append(
                Label(
                    text,
                    found.lanes,
                    found.delay85,
                    side,
                    colour_at(index),
                    "right" if index else "left",
                )
            )
    bound = _(
        "Grade {grade}: up to {seconds} s",
        grade=traffic.required_grade,
        seconds=exact(traffic.longest_delay),
    )
    return Chart(
        _("Delay against open lanes"),
        Axis(_("Open lanes"), span=(first - 0.5, lanes[-1] + 0.5), whole=True),
        Axis(_("Graded delay [s]"), span=(0, 1.5 * max(top, traffic.service_seconds))),
        series,
        labels,
        [Rule("y", traffic.longest_delay, bound, at_start=False)],
        caption=_("Where the line is missing, the plaza is overloaded."),
    )
