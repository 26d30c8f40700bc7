"""Each element's expected failures under each plan, and beside the recorded ones."""

from dashboard.features.cycle.findings.intervals import SolvedCycle, element_name, pairs
from dashboard.features.cycle.findings.plans import NEW, NO_USE, NOTICEABLE, TODAY, UNPLANNED
from dashboard.ui.answer import Verdict
from dashboard.ui.paper import on_screen
from dashboard.wording.formats import listed, number, percentage
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.cycle.results import ElementResult, Recorded


def _futile(solved: SolvedCycle) -> str:
    futile = [element_name(given) for given, found in pairs(solved) if found.prevented < NOTICEABLE]
    if not futile:
        return ""
    return _(
        "Renewal at the new interval prevents no failures of: {names}. They fail at least as "
        "often as if left to run, and the interval only limits the chance of a failure between "
        "two renewals.",
        names=listed(futile),
    )


def _effect(found: ElementResult) -> Verdict:
    if found.prevented >= NOTICEABLE:
        if found.advice == "no_gain":
            return Verdict(_("little gain"), "warning")
        return Verdict(_("prevents failures"), "good")
    if found.prevented > -NOTICEABLE:
        return Verdict(_("prevents nothing"), "warning")
    return Verdict(_("adds failures"), "warning")


def failures_table(solved: SolvedCycle) -> Table:
    """Tabulate each element's failures under each plan, and the share prevented."""
    cycle, results = solved.inputs, solved.results
    today = results.plans.current is not None
    notes = [
        on_screen(_(NO_USE)) if cycle.yearly_use() is None else "",
        _futile(solved),
        _(
            "The share prevented is the new plan's, against running to failure. It is below zero "
            "where new parts fail more often than parts in use."
        ),
    ]
    return Table(
        _("Failures a year by element"),
        [
            _("Element"),
            *([_(TODAY)] if today else []),
            _(NEW),
            _(UNPLANNED),
            _("Prevented [%]"),
            _("Renewal"),
        ],
        [
            [
                element_name(given),
                *(
                    [number(found.current.failures_per_year if found.current else None)]
                    if today
                    else []
                ),
                number(found.failures_per_year),
                number(found.run_to_failure.failures_per_year),
                percentage(found.prevented if abs(found.prevented) >= NOTICEABLE else 0, 2),
                _effect(found),
            ]
            for given, found in pairs(solved)
        ],
        " ".join(filter(None, notes)),
    )


def _agreement(both: Recorded) -> Verdict:
    if both.modelled is None:
        return Verdict(_("needs today's interval"))
    return Verdict(_("disagree"), "warning") if both.disagree else Verdict(_("agree"), "good")


def recorded_table(solved: SolvedCycle) -> Table | None:
    """Tabulate today's failures a year as modelled, beside those in the records."""
    known = [
        (element_name(given), found.recorded)
        for given, found in pairs(solved)
        if found.recorded and found.recorded.recorded is not None
    ]
    if not known:
        return None
    total = solved.results.plans.recorded
    totals = [(_("All that have both figures"), total)] if total and known[1:] else []
    return Table(
        _("Today's failures a year: modelled and recorded"),
        [_("Element"), _("Modelled"), _("Recorded"), _("Check")],
        [
            [name, number(both.modelled), number(both.recorded), _agreement(both)]
            for name, both in known + totals
        ],
        _(
            "Both are of one vehicle. Where they disagree, today's interval is not kept in "
            "practice or the life does not fit, and the other plans' figures are in doubt too."
        ),
        strong=[len(known)] if totals else [],
    )
