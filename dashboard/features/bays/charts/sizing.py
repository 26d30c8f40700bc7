"""The charts of how many bays a group needs, and of what that depends on."""

import numpy as np

from dashboard.features.bays.findings.groups import SolvedBays, bays_text, selected_group, titled
from dashboard.ui.charts.chart import (
    ACCENT,
    GREY,
    INK,
    VIOLET,
    Axis,
    Chart,
    Heat,
    Label,
    Rule,
    Series,
    inward,
    point,
)
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import availability, exact, number
from dashboard.wording.language import _
from models.base import Floats
from models.bays import curves
from models.bays.single_bay import start_up_curves

# Per cent, with a row for labels at each end.
SHARE_SPAN = (-12, 113)


def bays_axis(bays: Floats) -> Axis:
    return Axis(_("Number of bays, q"), span=(bays[0] - 0.3, bays[-1] + 0.3), whole=True)


def installed_rule(count: int, bays: Floats) -> Rule:
    """Mark the installed bays. The label lies below 0 %, where no curve can reach it."""
    text = _("Installed: {count}", count=exact(count))
    return Rule("x", count, text, before=inward(count, bays[0], bays[-1]) == "right")


def count_label(count: int, share: float, bays: Floats, colour: str) -> Label:
    """Name a point of a rising curve: up and to its left, or above 100 % if that has no room."""
    if inward(count, bays[0], bays[-1]) == "left":
        return Label(bays_text(count), count, 100, "above", colour, "left")
    return Label(bays_text(count), count, share, "above", colour, "right")


def availability_by_bays(solved: SolvedBays) -> Chart | None:
    """Chart the group's actual and required availability against its number of bays."""
    group, found = selected_group(solved)
    if found.obstacle == "job_too_long":
        return None
    bays, actual, required = curves.availability_by_bays(group, found)
    series = [
        Series(_("Actual"), bays, 100 * actual, in_legend=True),
        Series(_("Required"), bays, 100 * required, colour=VIOLET, dashed=True, in_legend=True),
    ]
    labels = []
    if found.required_bays and found.group_availability is not None:
        enough = (found.required_bays, 100 * found.group_availability)
        series.append(point(_("Required bays"), *enough, INK))
        labels.append(count_label(*enough, bays, INK))
    rules = []
    if found.installed and found.installed.bays:
        count = found.installed.bays
        rules.append(installed_rule(count, bays))
        series.append(
            point(_("Installed"), count, 100 * found.installed.group_availability, GREY, ring=True)
        )
    return Chart(
        titled(_("Actual and required availability"), solved),
        bays_axis(bays),
        Axis(_("Group's availability [%]"), span=SHARE_SPAN),
        series,
        labels,
        rules,
    )


def bays_by_availability(solved: SolvedBays) -> Chart | None:
    """Chart the required bays against one bay's availability."""
    group, found = selected_group(solved)
    shares, bays = curves.bays_by_availability(group, found.bay_availability)
    if np.isnan(bays).all():
        return None
    series, labels = [Series(_("Required bays"), 100 * shares, bays, "steps")], []
    if found.required_bays:
        now = (100 * found.bay_availability, found.required_bays)
        text = f"{availability(found.bay_availability)}: {bays_text(found.required_bays)}"
        series.append(point(_("Now"), *now, INK))
        labels.append(Label(text, *now, "below", INK, inward(now[0], 100 * shares[0], 100)))
    return Chart(
        titled(_("Required bays against one bay's availability"), solved),
        Axis(FIELDS["bays.groups.#.availability"].heading),
        Axis(_("Required bays"), span=(0, 1.12 * np.nanmax(bays)), whole=True),
        series,
        labels,
    )


def bays_map(solved: SolvedBays) -> Chart | None:
    """Chart the required bays for other numbers of jobs and other windows."""
    group, _found = selected_group(solved)
    jobs, windows, bays = curves.bays_by_jobs_and_window(group)
    if np.isnan(bays).all():
        return None
    return Chart(
        titled(_("Required bays for other workloads"), solved),
        Axis(FIELDS["bays.groups.#.jobs"].heading, ticks={float(k): exact(k) for k in jobs}),
        Axis(FIELDS["bays.groups.#.window"].heading, ticks={float(w): number(w) for w in windows}),
        [Series(_("Now"), [group.jobs], [group.window], "points", INK, symbol="ring", size=26)],
        heat=Heat(_("Required bays"), jobs, windows, bays),
        caption=_(
            "The ring marks the present workload. In an empty cell no number of bays will do."
        ),
    )


def start_up(solved: SolvedBays) -> Chart | None:
    """Chart one bay's availability over time. None without up and down times."""
    group, found = selected_group(solved)
    if found.instant_availability is None:
        return None
    times, instant, through = (curve[::4] for curve in start_up_curves(group))
    names = _("Up at time t, G(t)"), _("Up from t through the window, G(t, τ)")
    return Chart(
        titled(_("One bay's availability from new"), solved),
        Axis(_("Time since the bay was new, t [h]")),
        Axis(_("Availability [%]")),
        [
            Series(names[0], times, 100 * instant),
            Series(names[1], times, 100 * through, colour=VIOLET),
        ],
        [
            Label(names[0], times[-1], 100 * instant[-1], "above", ACCENT, "right"),
            Label(names[1], times[-1], 100 * through[-1], "below", VIOLET, "right"),
        ],
    )
