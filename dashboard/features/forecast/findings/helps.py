"""What would help: changes ranked, the smallest depot that will do, and today's intervals."""

from dashboard.features.forecast.terms import (
    SolvedForecast,
    amount,
    availability_gain,
    cover,
    cycle_of,
    few,
    old_and_new,
    schedule_of,
    with_margin,
)
from dashboard.ui.answer import in_unit
from dashboard.wording.formats import exact, listed, percent
from dashboard.wording.language import _, ngettext
from dashboard.wording.table import Table
from models.forecast.results import Estimate, Fewest, Option, WhatHelps


def option_text(solved: SolvedForecast, option: Option) -> str:
    """The changed inputs, such as “3 bays”."""
    if option.stock is not None:
        owned = {one.id: one.spares for one in solved.inputs.elements}
        more = [
            f"{key} +{count - (owned[key] or 0)}"
            for key, count in option.stock.items()
            if count != owned[key]
        ]
        return _("more spares ({stock})", stock=listed(more, 2))
    if option.change == "bay":
        return ngettext("{n} bay", "{n} bays", int(option.to or 0), n=exact(option.to))
    if option.change == "hours":
        return _("{hours} h a day", hours=exact(option.to))
    return _("a fleet of {count}", count=exact(option.to))


def best_options(helps: WhatHelps) -> list[Option]:
    """The changes in first place. There are none if no gain passes its margin."""
    return [one for one in helps.options if one.rank == 1]


def _place(option: Option, helps: WhatHelps) -> str:
    if option.rank is None:
        return _("no clear gain")
    is_shared = sum(one.rank == option.rank for one in helps.options) > 1
    return _("{rank}, tied", rank=option.rank) if is_shared else str(option.rank)


def options_table(solved: SolvedForecast) -> Table | None:
    if not (helps := solved.results.helps) or not helps.options:
        return None
    rows = [
        [
            option_text(solved, one),
            _place(one, helps),
            cover(solved, one.morning_cover.mean),
            with_margin(one.gain.morning_cover, factor=100, signed=True),
            with_margin(one.gain.vehicles_ready, signed=True),
        ]
        for one in helps.options
    ]
    note = _(
        "Each change meets the same failures in {runs} runs. Two share a place unless one is "
        "clearly better, compared run by run. What a change costs to buy is not counted.",
        runs=helps.runs,
    )
    if helps.ranked_by == "vehicles_ready":
        note += " " + _("None clearly covers more mornings, so they are ranked by vehicles ready.")
    columns = [
        _("With"),
        _("Rank"),
        _("Mornings covered"),
        _("Gain [percentage points]"),
        _("More vehicles ready, on average"),
    ]
    return Table(_("What would help"), columns, rows, note)


def fewest_table(solved: SolvedForecast) -> Table | None:
    if not (helps := solved.results.helps):
        return None

    def row(label: str, now: int, fewest: Fewest) -> list[str]:
        count: str = exact(fewest.count)
        if fewest.count is None:
            count = _("not reached; best with {count}", count=exact(fewest.tried))
        elif fewest.close:
            count = _("{count}, give or take one", count=count)
        return [label, exact(now), count, cover(solved, fewest.morning_cover.mean)]

    return Table(
        _("The fewest for {wanted} of mornings", wanted=percent(solved.inputs.wanted_cover, 12)),
        [_("Resource"), _("At present"), _("Fewest"), _("Mornings covered")],
        [
            row(_("Vehicles"), solved.results.vehicles, helps.fewest_vehicles),
            row(_("Bays"), schedule_of(solved).bays, helps.fewest_bays),
        ],
        _("Each with everything else as it is."),
    )


def _difference(gain: Estimate, factor: float = 1) -> str:
    text = with_margin(gain, factor=factor, signed=True)
    if abs(gain.mean) > gain.margin:
        return text
    return _("{change}, within the margin", change=text) if gain.margin else _("same")


def today_table(solved: SolvedForecast) -> Table | None:
    if not (helps := solved.results.helps) or not (found := helps.against_today):
        return None
    both, gain = (found.today, found.new), found.gain
    shown, later = old_and_new(solved, found), found.new.late_days - found.today.late_days
    rows = [
        [_("Mornings covered"), *shown["morning_cover"], _difference(gain.morning_cover, 100)],
        [_("Availability"), *shown["availability"], _difference(availability_gain(found), 100)],
        [
            _("Failures a year"),
            *(amount(one.failures_per_year.mean) for one in both),
            _difference(gain.failures_per_year),
        ],
        [
            in_unit(_("Cost a year"), cycle_of(solved).cost_unit),
            *(amount(one.cost_per_year.mean) for one in both),
            _difference(gain.cost_per_year),
        ],
        [
            _("Days late"),
            *shown["late_days"],
            ("+" if later > 0 else "") + exact(later) if later else _("same"),
        ],
    ]
    note = _(
        "The whole fleet in the same workshop, with both sets of intervals planned anew, so the "
        "figures can differ from the answer's. Elements compared: {names}.",
        names=few(found.elements),
    )
    columns = [_("Result"), _("Today's intervals"), _("The new cycle"), _("Change")]
    return Table(_("Today's intervals against the new ones"), columns, rows, note)
