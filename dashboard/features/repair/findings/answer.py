"""The Repair answer, and the tables of repair times and of states."""

from dashboard.features.repair.findings import costs, spread, traffic
from dashboard.features.repair.findings.splits import SolvedRepair, ends, share
from dashboard.features.repair.terms import REPAIRS, STATES
from dashboard.ui.answer import Answer, Figure, Verdict
from dashboard.wording.formats import (
    DOWN,
    NOTHING,
    availability,
    hours,
    number,
    percent,
    with_unit,
)
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.repair import RepairResults
from models.repair.results import LongestRepair


def answer(solved: SolvedRepair) -> Answer:
    """Say how to split the repair effort, with the verdict, key figures and warnings."""
    repair, results = solved.inputs, solved.results
    lost = results.hours_per_year.degraded + results.hours_per_year.down
    best_full = availability(results.best.steady.full, repair.required)
    details = (_against_target, _why_no_split, costs.sentence, traffic.sentence)
    return Answer(
        sentence=_sentence(solved),
        detail=" ".join(text for detail in details if (text := detail(solved))),
        verdict=_verdict(solved),
        figures=[
            Figure(
                _("C optimum"),
                percent(results.best.c),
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
    )


def _common_mttr(results: RepairResults) -> str:
    if results.common_mttr is None and results.met:
        return _("no limit")
    return hours(results.common_mttr, rounding=DOWN)


def _sentence(solved: SolvedRepair) -> str:
    results = solved.results
    if results.c_range is None and results.common_mttr is not None:
        return _(
            "To reach {target}, every repair may take at most {hours} on average.",
            target=percent(solved.inputs.required, 12),
            hours=hours(results.common_mttr, rounding=DOWN),
        )
    if results.best.c == 1:
        return _("Put all repair effort into full restoration (C = 100 %).")
    return _("Put {c} of repair effort into full restoration.", c=percent(results.best.c))


def _why_no_split(solved: SolvedRepair) -> str:
    repair = solved.inputs
    if solved.results.best.c < 1:
        return ""
    if repair.mu21 <= repair.mu31:
        return _("Stopgaps cannot help: repairing a booth is no faster than restoring the system.")
    return _("Stopgaps do not pay: they save less time than the effort they take from restoration.")


def _verdict(solved: SolvedRepair) -> Verdict:
    results = solved.results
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
        return _("Enter a required availability to see how fast repairs must be.")
    target = percent(repair.required, 12)
    if results.c_range is None:
        reason = _(
            "With today's repair times no split meets {target}: the best gives {best}.",
            target=target,
            best=availability(results.best.steady.full, repair.required),
        )
        if results.common_mttr is None:
            reason += " " + _("No repair is fast enough for that; lower the target.")
        return reason
    low, high = (with_unit(end, "%") for end in ends(results.c_range))
    span = _("Any C from {low} to {high} meets {target}.", low=low, high=high, target=target)
    for stretch in results.c_ranges or ():
        if stretch != results.c_range:
            low, high = (with_unit(end, "%") for end in ends(stretch))
            span += " " + _("So does any from {low} to {high}.", low=low, high=high)
    if results.met:
        return span
    return _("The present C = {c} falls short.", c=percent(repair.c, 12)) + " " + span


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
