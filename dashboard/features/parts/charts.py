"""The charts of the Parts results."""

import numpy as np

from dashboard.features.parts import terms
from dashboard.features.parts.findings import SolvedParts, by_rate, item_name
from dashboard.ui.charts.chart import ACCENT, GREY, INK, Axis, Chart, Label, Series, inward, point
from dashboard.wording.formats import availability, exact, number, percent, shortened
from dashboard.wording.language import _
from models.parts import curves
from models.parts.handbook import ENVIRONMENTS

_MOST_BARS = 10


def _rate_axis(highest: float | None = None) -> Axis:
    return Axis(_("Failures per million hours"), span=(0, highest) if highest else None)


def pareto(solved: SolvedParts) -> Chart | None:
    """Chart the items that fail most, with their running share of all failures."""
    total = solved.results.rate
    if not total:
        return None
    ranked = by_rate(solved)
    bars = [(shortened(item_name(item), 26), rate) for item, rate in ranked[:_MOST_BARS]]
    if rest := ranked[_MOST_BARS:]:
        bars.append(
            (_("Others: {count}", count=exact(len(rest))), sum(rate for _item, rate in rest))
        )
    rates = np.array([rate for _name, rate in bars])
    places = -np.arange(len(bars), dtype=float)
    running = np.cumsum(rates) / rates.sum()
    return Chart(
        _("What fails most"),
        _rate_axis(1.45 * rates.max()),
        Axis("", ticks={place: name for place, (name, _rate) in zip(places, bars, strict=True)}),
        [Series(_("Rate"), rates, places, "rows")],
        [
            Label(f"{number(rate)} · Σ {percent(round(share, 12))}", rate, place, "right")
            for rate, share, place in zip(rates, running, places, strict=True)
        ],
        height=max(200, 70 + 26 * len(bars)),
        caption=_("Σ is the running share of all failures."),
    )


def rate_by_temperature(solved: SolvedParts) -> Chart:
    parts = solved.inputs
    now = (parts.temperature_shift, solved.results.rate)
    shifts = sorted({*range(-30, 61, 5), now[0]})
    found = curves.totals(parts, [(parts.environment, shift) for shift in shifts])
    text = _("Now {rate}", rate=number(now[1], 4))
    return Chart(
        _("Rate against temperature"),
        Axis(_("Temperature shift [°C]")),
        _rate_axis(),
        [Series(_("Rate"), shifts, [rate for rate, _whole in found]), point(_("Now"), *now, INK)],
        [Label(text, *now, "above", INK, inward(now[0], shifts[0], shifts[-1]))],
        caption=_("Known rates do not change with temperature or environment."),
    )


def rate_by_environment(solved: SolvedParts) -> Chart | None:
    parts = solved.inputs
    found = curves.totals(parts, [(code, parts.temperature_shift) for code in ENVIRONMENTS])
    if not any(rate for rate, _whole in found):
        return None
    series, labels, ticks = [], [], {}
    for row, (code, (rate, whole)) in enumerate(zip(ENVIRONMENTS, found, strict=True)):
        ticks[-float(row)] = name = _(terms.ENVIRONMENTS[code])
        colour = ACCENT if code == parts.environment else GREY
        if rate:
            series.append(Series(name, [rate], [-row], "points", colour, size=11))
            labels.append(
                Label(("" if whole else "> ") + number(rate), rate, -row, "right", colour)
            )
    rates = [rate for rate, _whole in found if rate]
    spread = max(max(rates) / min(rates), 4)
    return Chart(
        _("The environments side by side"),
        Axis(
            _("Failures per million hours, log scale"),
            log=True,
            span=(min(rates) / spread**0.06, max(rates) * spread**0.3),
        ),
        Axis("", ticks=ticks),
        series,
        labels,
        height=400,
        caption=_("Blue is the chosen one. After “>”, some parts have no rate there."),
    )


def reliability_over_time(solved: SolvedParts) -> Chart:
    mission, results = solved.inputs.mission_hours, solved.results
    horizon = max(1.25 * mission, min(results.mtbf or 0, 10 * mission))
    times = np.linspace(0, horizon, 160)
    now = (mission, 100 * results.reliability)
    text = _("Mission: {share}", share=availability(results.reliability))
    return Chart(
        _("Reliability over time"),
        Axis(_("Hours in service")),
        Axis(_("Chance of no failure [%]")),
        [
            Series(_("Reliability"), times, 100 * np.exp(-results.rate * times / 1e6)),
            point(_("Mission time"), *now, INK),
        ],
        [Label(text, *now, "above", INK, "left" if mission < horizon / 2 else "right")],
    )
