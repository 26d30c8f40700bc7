"""The Repair answer, and the tables of repair times and of states."""

from dashboard.features.repair.findings import aims, costs, spread, traffic
from dashboard.features.repair.findings.splits import SolvedRepair, ends, optimum_split, share
from dashboard.features.repair.terms import REPAIRS, STATES
from dashboard.ui.answer import Answer, Figure, Step, Verdict
from dashboard.ui.paper import on_screen
from dashboard.wording.formats import (
    DOWN,
    NOTHING,
    availability,
    hours,
    number,
    percent,
    with_unit,
)
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.repair import RepairResults
from models.repair.results import LongestRepair

_HEADLINES = {
    "full_service": N_("Put {c} of repair effort into full restoration."),
    "least_down": N_("For the least time down, put {c} of repair effort into full restoration."),
    "least_cost": N_("For the least cost, put {c} of repair effort into full restoration."),
}


def answer(solved: SolvedRepair) -> Answer:
    """Say how to split the repair effort, with the verdict, key figures and warnings."""
    repair, results = solved.inputs, solved.results
    lost = results.hours_per_year.degraded + results.hours_per_year.down
    best_full = availability(results.best.steady.full, repair.required)
    return Answer(
        sentence=_sentence(solved),
        detail=" ".join(_details(solved)[:2]),
        verdict=_verdict(solved),
        figures=[
            Figure(
                _("C optimum"),
                with_unit(optimum_split(results), "%"),
                _("gives {availability}", availability=best_full),
            ),
            Figure(
                _("Availability now"),
                availability(results.steady.full, repair.required),
                _("at C = {c}", c=percent(repair.c, 4)),
            ),
            Figure(
                _("Longest MTTR for the target"),
                _common_mttr(results),
                _("all repairs alike, no split"),
            ),
            Figure(
                _("Without full service"),
                _("{hours} a year", hours=hours(lost)),
                _("{hours} of it down", hours=hours(results.hours_per_year.down)),
            ),
        ],
        warnings=[*traffic.warnings(solved), *spread.warnings(solved)],
        steps=[_step(solved)],
    )


def _common_mttr(results: RepairResults) -> str:
    if results.common_mttr is None and results.met:
        return _("no limit")
    return hours(results.common_mttr, rounding=DOWN)


def longest_repair_sentence(solved: SolvedRepair) -> str:
    return _(
        "To reach {target}, every repair may take at most {hours} on average.",
        target=percent(solved.inputs.required, 12),
        hours=hours(solved.results.common_mttr, rounding=DOWN),
    )


def _sentence(solved: SolvedRepair) -> str:
    results = solved.results
    if results.c_range is None and results.common_mttr is not None:
        return longest_repair_sentence(solved)
    if aims.never_restored(solved):
        return _("Set a required availability: this aim alone would never restore full service.")
    if results.best.c == 1 and results.aim == "full_service":
        return _("Put all repair effort into full restoration (C = 100 %).")
    return _(_HEADLINES[results.aim], c=with_unit(optimum_split(results), "%"))


def _details(solved: SolvedRepair) -> list[str]:
    """The sentences that could follow the headline, the most pressing first."""
    repair, results = solved.inputs, solved.results
    trade, target = aims.trade(solved), _against_target(solved)
    stopgaps = [aims.stopgaps(solved), aims.why_no_split(solved)] if results.best.c == 1 else []
    if aims.never_restored(solved):
        found = [_("Its best split is C = 0 %: stopgaps only, with a booth always out."), trade]
    elif repair.required and results.c_range is None:
        found = [target, _out_of_reach(solved), *stopgaps]
    elif results.met is False:
        found = [target, trade, *stopgaps]
    else:
        no_gain = "" if trade else _("Today's split is already about the best for this aim.")
        found = [trade, *stopgaps, no_gain, costs.sentence(solved), target]
    return [text for text in found if text]


def _step(solved: SolvedRepair) -> Step:
    if solved.inputs.required is None:
        return Step(_("Set the target"), "repair.required")
    if solved.results.c_range is None:
        return Step(_("See the repair times"), "repair", tab="mttr")
    return Step(_("Compare the aims"), "repair", tab="aims")


def _out_of_reach(solved: SolvedRepair) -> str:
    if solved.results.common_mttr is None:
        return _("No repair is fast enough for that; lower the target.")
    if solved.inputs.aim != solved.results.aim:
        return _("Until one does, your aim is set aside for most full service.")
    return ""


def _verdict(solved: SolvedRepair) -> Verdict:
    results = solved.results
    if results.all_met is not False and aims.never_restored(solved):
        return Verdict(_("Needs a target"), "warning")
    if results.all_met and not traffic.holds_at(solved, results.best.c):
        return Verdict(_("Optimum misses service quality"), "warning")
    if results.all_met is None:
        return Verdict(_("No target set"))
    if results.traffic is None:
        words = _("Target met") if results.met else _("Target not met")
    else:
        words = {
            (True, True): _("Both targets met"),
            (None, True): _("Service quality met"),
            (False, True): _("Availability not met"),
            (False, False): _("Neither target met"),
        }.get((results.met, results.traffic.met), _("Service quality not met"))
    return Verdict(words, "good" if results.all_met else "bad")


def _against_target(solved: SolvedRepair) -> str:
    repair, results = solved.inputs, solved.results
    if repair.required is None:
        return on_screen(_("Enter a required availability to see how fast repairs must be."))
    target = percent(repair.required, 12)
    if results.c_range is None:
        return _(
            "With today's repair times no split meets {target}: the best gives {best}.",
            target=target,
            best=availability(results.best.steady.full, repair.required),
        )
    ranges = _(" or ").join(
        _("from {low} to {high}", low=with_unit(low, "%"), high=with_unit(high, "%"))
        for low, high in map(ends, results.c_ranges or ())
    )
    if results.met:
        return _("Any C {ranges} meets {target}.", ranges=ranges, target=target)
    return _(
        "Today's split falls short of {target}, which needs a C {ranges}.",
        ranges=ranges,
        target=target,
    )


def _longest(longest: LongestRepair) -> str:
    if longest.outcome == "bounded":
        return number(longest.hours, rounding=DOWN)
    return _("no limit") if longest.outcome == "unbounded" else _("cannot, alone")


def mttr_table(solved: SolvedRepair) -> Table:
    results = solved.results
    longest = results.longest_mttr
    return Table(
        _("MTTR recommendations"),
        [
            _("Repair"),
            _("Now [h]"),
            _("At the optimum [h]"),
            _("Longest that meets the target [h]"),
            _("One time for all, no split [h]"),
        ],
        [
            [
                _(words),
                number(getattr(results.mttr, name)),
                number(getattr(results.best.mttr, name)),
                _longest(getattr(longest, name)) if longest else NOTHING,
                number(results.common_mttr, rounding=DOWN),
            ]
            for name, words in REPAIRS.items()
        ],
        _(
            "MTTR is the mean time to repair: its time at full effort, divided by its share of "
            "the effort. A dash marks a repair that gets none. Each longest time holds while the "
            "other two stay as they are now. The last column is the corrective-only strategy: "
            "the figure for a contract with one repair time."
        ),
    )


def states_table(solved: SolvedRepair) -> Table:
    results = solved.results
    required = solved.inputs.required
    note = _("Total outages a year: {count}.", count=number(results.outages_per_year))
    if results.mean_time_to_outage:
        first = hours(results.mean_time_to_outage)
        note += " " + _("Mean time to the first one: {hours}.", hours=first)
    return Table(
        _("Long-run shares"),
        [_("State"), _("Now [%]"), _("At the optimum [%]"), _("Hours a year")],
        [
            [
                _(words),
                share(getattr(results.steady, state), required),
                share(getattr(results.best.steady, state), required),
                number(getattr(results.hours_per_year, state)),
            ]
            for state, words in STATES.items()
        ],
        note,
    )
