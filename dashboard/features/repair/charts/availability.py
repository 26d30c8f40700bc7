"""The charts of availability: by the split of effort, over time, by state and by input."""

from dataclasses import replace
from typing import Literal

import numpy as np

from dashboard.features.repair.findings.splits import SolvedRepair, optimum_split
from dashboard.features.repair.findings.spread import repair_time_name
from dashboard.features.repair.terms import AIMS, STATES
from dashboard.ui.charts.chart import (
    ACCENT,
    GREY,
    INK,
    VIOLET,
    Arrow,
    Axis,
    Chart,
    Label,
    Rule,
    Series,
    Symbol,
    colour_at,
    inward,
    point,
)
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import availability, number, percent, with_unit
from dashboard.wording.language import _
from models.repair import curves
from models.repair.chain import Chain
from models.repair.solver import as_markov

_AIM_MARKS: dict[str, Symbol] = {
    "full_service": "triangle",
    "least_down": "square",
    "least_cost": "diamond",
}


def split_axis() -> Axis:
    return Axis(_("Effort on full restoration, C [%]"), span=(-1, 102))


def availability_by_split(solved: SolvedRepair, *in_view: float) -> Chart:
    """Chart availability against the split C, marking the present one and each aim's best."""
    repair, results = solved.inputs, solved.results
    years = {aim: year for aim in AIMS if (year := getattr(results.aims, aim))}
    splits, full = curves.availability_by_split(repair, *(year.c for year in years.values()))
    peak = 100 * results.aims.full_service.availability
    best = (100 * results.best.c, 100 * results.best.steady.full)
    now = (100 * repair.c, 100 * results.steady.full)
    marked = [
        peak,
        best[1],
        now[1],
        *in_view,
        *([100 * repair.required] if repair.required else []),
    ]
    # The curve starts at zero; the decision lies in a thin strip under its top.
    depth = max(max(marked) - min(marked), min(100 - peak, 60), 1e-9)
    span = (max(-8, min(marked) - 0.7 * depth), max(marked) + 0.22 * depth)
    other_aims = [
        Series(
            _(AIMS[aim]),
            [100 * year.c],
            [100 * year.availability],
            "points",
            VIOLET,
            symbol=_AIM_MARKS[aim],
            size=9,
            in_legend=True,
        )
        for aim, year in years.items()
        if year.c != results.best.c and 100 * year.availability >= span[0]
    ]
    # Left of the peak, the rising curve would run through a centred label.
    rising = 0.25 < results.best.c < results.aims.full_service.c
    align = "right" if rising else inward(best[0], 0, 100)
    rules = []
    if repair.required:
        target = _("Target {share}", share=percent(repair.required, 12))
        rules.append(Rule("y", 100 * repair.required, target))
    return Chart(
        _("Availability against the split"),
        split_axis(),
        Axis(_("Time in full service, P₁ [%]"), span=span),
        series=[
            Series(_("Full service"), 100 * splits, 100 * full),
            point(_("Optimum"), *best),
            point(_("Now"), *now, INK, ring=True),
            *other_aims,
        ],
        labels=[
            Label(
                _("Optimum {c}", c=with_unit(optimum_split(results), "%")),
                *best,
                "above",
                ACCENT,
                align,
            ),
            Label(
                _("Now {c}", c=percent(repair.c, 4)), *now, "below", INK, _clear_of_curve(solved)
            ),
        ],
        rules=rules,
    )


def _clear_of_curve(solved: SolvedRepair) -> Literal["left", "center", "right"]:
    """Align a label under the present split to the side where the curve is higher, if it fits."""
    now, peak = solved.inputs.c, solved.results.aims.full_service.c
    if now < min(peak, 0.75):
        return "left"
    return "right" if now > max(peak, 0.25) else inward(100 * now, -80, 180)


def against_markov(solved: SolvedRepair) -> Chart | None:
    """Chart availability with the user's repair times and with exponential ones."""
    repair, markov = solved.inputs, solved.results.markov
    if not (repair.repair_time and markov):
        return None
    splits, full = curves.availability_by_split(as_markov(repair), markov.best.c)
    best = (100 * markov.best.c, 100 * markov.best.steady.full)
    chart = availability_by_split(solved, best[1], 100 * markov.aims.full_service.availability)
    curve, *points = chart.series[:3]
    name = _("Exponential times")
    series = [
        Series(name, 100 * splits, 100 * full, colour=GREY, dashed=True, in_legend=True),
        point(name, *best, GREY),
        replace(curve, name=repair_time_name(repair.repair_time), in_legend=True),
        *points,
    ]
    return replace(chart, title=_("Availability with and without the spread"), series=series)


def states_over_time(solved: SolvedRepair) -> Chart:
    times, shares = curves.states_over_time(solved.inputs)
    series, labels = [], []
    for row, words in enumerate(STATES.values()):
        percents = np.where(shares[row] > 0, 100 * shares[row], np.nan)
        series.append(Series(_(words), times, percents, colour=colour_at(row)))
        at = len(times) * (9 - 3 * row) // 10
        if shares[row, at] > 0:
            labels.append(
                Label(_(words), times[at], percents[at], "below", colour_at(row), "right")
            )
    return Chart(
        _("State probabilities over time"),
        Axis(_("Hours since a start in full service")),
        Axis(_("Probability [%], log scale"), log=True),
        series,
        labels,
    )


def state_graph(solved: SolvedRepair) -> Chart:
    """Draw the three states, with their long-run shares and the rates between them."""
    chain = Chain.of(solved.inputs, solved.inputs.c)
    places = {"full": (1.3, 8.0), "degraded": (8.7, 8.0), "down": (5.0, 1.3)}
    labels = [
        Label(
            f"{_(words)}\n{availability(getattr(solved.results.steady, state))}",
            *places[state],
            "centre",
        )
        for state, words in STATES.items()
    ]

    def rate(symbol: str, value: object) -> str:
        return f"{symbol}\n{number(float(np.asarray(value)))}"

    labels += [
        Label(rate("λ₁₂", chain.lambda12), 5, 8.3, "above", VIOLET),
        Label(rate("C·μ₂₁", chain.repair21), 5, 7.9, "below", ACCENT),
        Label(rate("λ₁₃", chain.lambda13), 2.2, 3.7, "left", VIOLET),
        Label(rate("C·μ₃₁", chain.repair31), 2.8, 5.3, "right", ACCENT),
        Label(rate("λ₂₃", chain.lambda23), 7.8, 3.7, "right", VIOLET),
        Label(rate("(1−C)·μ₃₂", chain.repair32), 7.2, 5.3, "left", ACCENT),
    ]
    caption = _("Rates are per hour: failures in violet, repairs in blue.")
    if chain.repair_time:
        caption += " " + _("A repair's rate is one over its mean time.")
    across, up = zip(*places.values(), strict=True)
    return Chart(
        _("States and their rates"),
        Axis("", span=(-0.3, 10.3), hidden=True),
        Axis("", span=(-0.4, 10.2), hidden=True),
        series=[Series(_("State"), across, up, "points", "#e4ecfb", size=96)],
        labels=labels,
        arrows=[
            Arrow((3.0, 8.4), (7.0, 8.4), VIOLET),
            Arrow((7.0, 7.8), (3.0, 7.8), ACCENT),
            Arrow((1.3, 6.2), (3.5, 2.1), VIOLET),
            Arrow((3.9, 2.7), (1.9, 6.4), ACCENT),
            Arrow((8.7, 6.2), (6.5, 2.1), VIOLET),
            Arrow((6.1, 2.7), (8.1, 6.4), ACCENT),
        ],
        height=360,
        caption=caption,
    )


def sensitivity(solved: SolvedRepair) -> Chart:
    """Chart how far downtime moves when each input is lowered and raised."""
    rows = solved.results.sensitivity[::-1]
    places = list(range(len(rows)))
    names = {float(place): FIELDS[f"repair.{row.input}"].label for place, row in enumerate(rows)}
    lowered, raised = [row.lowered for row in rows], [row.raised for row in rows]
    return Chart(
        _("Which input moves downtime most"),
        Axis(_("Change in downtime [h a year]")),
        Axis("", ticks=names),
        series=[
            Series(_("Input 10 % lower"), lowered, places, "rows", GREY, in_legend=True),
            Series(_("Input 10 % higher"), raised, places, "rows", ACCENT, in_legend=True),
        ],
        caption=_("Downtime here is all time without full service. C stops at 100 %."),
    )
