"""The chance of finishing on time, set beside the method's number of bays."""

import math

from dashboard.features.bays.findings.groups import (
    SolvedBays,
    bays_text,
    named_groups,
    selected_group,
    titled,
)
from dashboard.ui.answer import Figure, Verdict
from dashboard.wording.formats import (
    Shown,
    availability_digits,
    exact,
    fixed,
    number,
    percent,
    percentage,
    with_unit,
)
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.bays import Group, GroupResult
from models.bays.finishing import reaches
from models.bays.inputs import MAX_BAYS
from models.bays.results import Outlook


def wanted(group: Group) -> str:
    """The group's wanted chance of finishing on time, as text."""
    return with_unit(exact(100 * group.confidence), "%")


def _chance(chance: float | None, confidence: float, margin: float | None = None) -> Shown:
    """Format a chance in per cent. An estimate is not given the digits of an exact chance."""
    digits = 3 if margin or chance is None else availability_digits(chance)
    return percentage(chance, digits, against=confidence)


def chance_text(chance: float | None, confidence: float, margin: float | None = None) -> str:
    return with_unit(_chance(chance, confidence, margin), "%")


def _points(margin: float | None) -> Shown:
    """A margin in percentage points, rounded up to the tenths that its chance is given in."""
    if margin is None:
        return number(None)
    return Shown(number(math.ceil(1000 * margin) / 10), 100 * margin)


def _with_margin(chance: float | None, confidence: float, margin: float | None) -> str:
    if not margin:
        return chance_text(chance, confidence)
    shown = with_unit(_points(margin), "%")
    return f"{_chance(chance, confidence, margin)}\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}{shown}"


def figures(group: Group, found: GroupResult) -> list[Figure]:
    """The headline figures: the chance of finishing, and the bays for the wanted chance."""
    judged = ""
    if found.installed:
        judged = _("installed bays: {count}", count=exact(found.judged_bays))
    elif found.required_bays:
        judged = _("with the required bays")
    return [
        Figure(
            _("Chance of finishing"),
            _with_margin(found.finish_chance, group.confidence, found.finish_margin),
            judged,
        ),
        Figure(
            _("Bays for {share} on time", share=wanted(group)),
            exact(found.bays_for_confidence),
            _confidence_hint(found),
        ),
    ]


def _confidence_hint(found: GroupResult) -> str:
    if found.installed and found.installed.shortfall_for_confidence is not None:
        more = exact(found.installed.shortfall_for_confidence)
        return _("to add to those installed: {count}", count=more)
    if found.bays_for_confidence is None:
        return _("no number will do")
    return _("with varying job times") if found.runs else ""


def comparison(group: Group, found: GroupResult) -> list[str]:
    """Sentences on how many bays give the wanted chance, then on why the method differs."""
    share, needed = wanted(group), found.bays_for_confidence
    if needed is None:
        return [] if found.finish_obstacle == found.obstacle else _why_none(group, found)
    sentence = _(
        "To finish on time in {share} of windows, provide {bays}.",
        share=share,
        bays=bays_text(needed),
    )
    if found.required_bays is None:
        return [sentence]
    if needed == found.required_bays:
        return [_("The method's number also finishes on time in {share} of windows.", share=share)]
    reason = _why_more if needed > found.required_bays else _why_fewer
    return [sentence, reason(group, found)]


def _why_more(group: Group, found: GroupResult) -> str:
    if group.job_time_cv:
        if reaches(found.group_availability or 0, group.confidence):
            return _("The method gives fewer because it takes every job to last the same time.")
        return _(
            "The method gives fewer because it settles for {share}, and takes every job to last "
            "the same time.",
            share=percent(found.required_availability, against=group.confidence),
        )
    if (found.min_working or 0) < (found.bays_to_fit_jobs or 0):
        return _("The method gives fewer because it counts on fewer bays than the jobs fit on.")
    return _(
        "The method gives fewer because it settles for {share}.",
        share=percent(found.required_availability, against=group.confidence),
    )


def _why_fewer(group: Group, _found: GroupResult) -> str:
    if group.job_time_cv:
        return _(
            "The method gives more because it sets its own target from the workload, and does not "
            "count on short jobs freeing a bay early."
        )
    return _("The method gives more because the workload sets it a higher target than yours.")


def _why_none(group: Group, found: GroupResult) -> list[str]:
    if found.finish_obstacle == "jobs_overrun":
        limit = _(
            "One long job can outlast the window, so with any number of bays the chance of "
            "finishing never passes {ceiling}.",
            ceiling=chance_text(found.finish_ceiling, group.confidence),
        )
        return [limit, _("Lengthen the window, or make the jobs shorter or more even.")]
    if found.finish_obstacle == "never_available":
        return [_("A bay never works through the whole window, so raise its availability.")]
    too_few = _(
        "To finish on time in {share} of windows, even {most} bays are too few.",
        share=wanted(group),
        most=exact(MAX_BAYS),
    )
    return [too_few]


def workshop_sentence(solved: SolvedBays) -> str:
    """Say how likely all groups are to finish, and how many bays the wanted chance takes."""
    results = solved.results
    together = _with_margin(results.finish_chance, _lowest(solved), results.finish_margin)
    if results.bays_for_confidence in (None, results.required_bays):
        if results.finish_chance is None:
            return ""
        return _("All groups finish on time in {share} of windows.", share=together)
    bays = bays_text(results.bays_for_confidence)
    if results.finish_chance is None:
        return _("For each group to reach its wanted chance, provide {bays} in all.", bays=bays)
    return _(
        "All groups finish on time in {share} of windows; for each to reach its wanted chance, "
        "provide {bays} in all.",
        share=together,
        bays=bays,
    )


def _lowest(solved: SolvedBays) -> float:
    return min(group.confidence for group in solved.inputs.groups)


def _doubt(chance: float | None, confidence: float, margin: float | None) -> Verdict | None:
    if chance is None or reaches(chance - (margin or 0), confidence):
        return None
    if reaches(chance + (margin or 0), confidence):
        return Verdict(_("Too close to call"), "warning")
    return Verdict(
        _("Only {share} on time", share=chance_text(chance, confidence, margin)), "warning"
    )


def group_doubt(group: Group, found: GroupResult) -> Verdict | None:
    """What keeps bays that pass the method from a good verdict."""
    return _doubt(found.finish_chance, group.confidence, found.finish_margin)


def workshop_doubt(solved: SolvedBays) -> Verdict | None:
    """What keeps the whole workshop from a good verdict, if anything."""
    results = solved.results
    if together := _doubt(results.finish_chance, _lowest(solved), results.finish_margin):
        return together
    if any(group_doubt(group, found) for _name, group, found in named_groups(solved)):
        return Verdict(_("A group may be late"), "warning")
    return None


def doubts(group: Group, found: GroupResult) -> list[str]:
    """Warn where the simulation's margin of error leaves the number of bays open."""
    if found.bays_beyond_margin == found.bays_for_confidence:
        return []
    if found.bays_beyond_margin is None:
        return [_("The simulation is too coarse to confirm {share} on time.", share=wanted(group))]
    return [
        _(
            "The bays for {share} on time are an estimate. To allow for the simulation's margin "
            "of error, provide {bays}.",
            share=wanted(group),
            bays=bays_text(found.bays_beyond_margin),
        )
    ]


def one_more_table(solved: SolvedBays) -> Table:
    """Tabulate the selected group's chance of finishing, now and after each small change."""
    group, found = selected_group(solved)

    def row(name: str, bays: int | None, window: float, case: GroupResult | Outlook) -> list[str]:
        chance, now = case.finish_chance, found.finish_chance
        gain = None if case is found or chance is None or now is None else 100 * (chance - now)
        return [
            name,
            exact(bays),
            exact(window),
            percentage(case.bay_availability, availability_digits(case.bay_availability)),
            _chance(chance, group.confidence, case.finish_margin),
            *([_points(case.finish_margin)] if group.job_time_cv else []),
            fixed(gain, 1),
            exact(case.bays_for_confidence),
        ]

    changes = {_("One more bay"): found.one_more_bay, _("One more hour"): found.one_more_hour}
    return Table(
        titled(_("What one more bay or one more hour buys"), solved),
        [
            _("Case"),
            _("Bays"),
            _("Window [h]"),
            _("Bay up [%]"),
            _("On time [%]"),
            *([_("Margin [points]")] if group.job_time_cv else []),
            _("Gain [points]"),
            _("Bays for {share} on time", share=wanted(group)),
        ],
        [
            row(_("Now"), found.judged_bays, group.window, found),
            *(row(name, case.bays, case.window, case) for name, case in changes.items()),
        ],
        _one_more_note(group),
    )


def _one_more_note(group: Group) -> str:
    notes = []
    if not group.job_time_cv:
        notes.append(_("More time helps only when it lets a bay fit another whole job."))
    if group.availability is None:
        notes.append(
            _("A bay is less likely to stay up through a longer window, so the chance can fall.")
        )
    if group.availability is not None or group.installed_availabilities:
        notes.append(
            _("Availabilities that you entered are taken to hold for the longer window too.")
        )
    return " ".join(notes)


def chances_table(solved: SolvedBays) -> Table:
    """Tabulate each group's chance of finishing beside the wanted one."""
    rows = [
        [
            name,
            exact(found.judged_bays),
            _chance(found.finish_chance, group.confidence, found.finish_margin),
            _points(found.finish_margin),
            exact(100 * group.confidence),
            exact(found.bays_for_confidence),
            exact(found.required_bays),
        ]
        for name, group, found in named_groups(solved)
    ]
    return Table(
        _("Finishing on time"),
        [
            _("Group"),
            _("Bays"),
            _("On time [%]"),
            _("Margin [points]"),
            _("Wanted [%]"),
            _("Bays for the wanted chance"),
            _("Required bays"),
        ],
        rows,
        _("Chances are those of the installed bays, or else of the required number."),
    )
