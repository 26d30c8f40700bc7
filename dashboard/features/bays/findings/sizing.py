"""The Bays answer, and the table of the bays that each group needs."""

from dashboard.features.bays.findings import finishing
from dashboard.features.bays.findings.groups import (
    SolvedBays,
    bays_text,
    group_names,
    named_groups,
    selected_group,
)
from dashboard.ui.answer import Answer, Figure, Step, Verdict
from dashboard.wording.formats import (
    availability,
    exact,
    listed,
    percentage,
    with_unit,
)
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from models.bays import Group, GroupResult
from models.bays.inputs import MAX_BAYS
from models.lifetimes import NOTABLE_SHARE_BELOW_ZERO


def answer(solved: SolvedBays) -> Answer:
    """Say how many bays are needed, with the verdict, key figures and warnings."""
    group, found = selected_group(solved)
    several = len(solved.inputs.groups) > 1
    return Answer(
        sentence=_workshop_sentence(solved) if several else _group_sentence(group, found),
        detail=_workshop_detail(solved) if several else _single_detail(group, found),
        verdict=_verdict(solved),
        figures=[
            Figure(
                _("Required bays"),
                exact(found.required_bays),
                group.name if several else _("by the published method"),
            ),
            *finishing.figures(group, found),
            Figure(
                _("One bay's availability"), availability(found.bay_availability), _instant(found)
            ),
        ],
        warnings=_warnings(solved),
        steps=[_step(solved)],
    )


def _step(solved: SolvedBays) -> Step:
    """Lead to the input that stands in the way, or else to what is worth knowing next."""
    groups = solved.results.groups
    for row, found in enumerate(groups):
        obstacles = {found.obstacle, found.finish_obstacle}
        if "never_available" in obstacles:
            key = "uptime" if solved.inputs.groups[row].availability is None else "availability"
            return Step(_("Check the bay's availability"), f"bays.groups.{row}.{key}")
        if any(obstacles):
            return Step(_("Try a longer window"), f"bays.groups.{row}.window")
    for row, found in enumerate(groups):
        if not found.installed:
            return Step(_("Enter the bays you have"), f"bays.groups.{row}.installed")
    return Step(_("See what one more bay buys"), "bays", "finish")


def _instant(found: GroupResult) -> str:
    if found.instant_availability is None:
        return _("through the whole window")
    return _("at any one moment: {share}", share=availability(found.instant_availability))


def _group_sentence(group: Group, found: GroupResult) -> str:
    if found.required_bays is None:
        return _("No number of bays will do.")
    falls_short = (found.bays_for_confidence or 0) > found.required_bays
    return _(
        N_("The method gives {bays} for {vehicles} in {window}; finishing on time takes {more}.")
        if falls_short
        else N_("Provide {bays} for {vehicles} in {window}."),
        more=exact(found.bays_for_confidence),
        bays=bays_text(found.required_bays),
        vehicles=ngettext("{n} vehicle", "{n} vehicles", group.jobs, n=exact(group.jobs)),
        window=with_unit(exact(group.window), "h"),
    )


def _single_detail(group: Group, found: GroupResult) -> str:
    sentences = [_method_detail(group, found), *finishing.comparison(group, found)]
    return " ".join([text for text in sentences if text][:2])


def _method_detail(group: Group, found: GroupResult) -> str:
    if found.obstacle == "job_too_long":
        return _(
            "A job of {job} is longer than the window of {window} and cannot be split, so "
            "lengthen the window or shorten the job.",
            job=with_unit(exact(group.job_time), "h"),
            window=with_unit(exact(group.window), "h"),
        )
    if found.obstacle == "never_available":
        return _("A bay never works through the whole window, so raise its availability.")
    if found.obstacle == "too_many_bays":
        return _("Even {most} bays, the most Ramplan considers, are too few.", most=exact(MAX_BAYS))
    if found.installed is None:
        return ""
    installed = exact(found.installed.bays)
    if found.installed.met:
        return _("Installed: {count}, which is enough for the method.", count=installed)
    if found.installed.shortfall is None:
        return _("Installed: {count}, and no number of further bays will do.", count=installed)
    return _(
        "Installed: {count}, so add {bays}.",
        count=installed,
        bays=bays_text(found.installed.shortfall),
    )


def _workshop_sentence(solved: SolvedBays) -> str:
    total = solved.results.required_bays
    if total is None:
        return _("For at least one group, no number of bays will do.")
    return _("Provide {bays} in all.", bays=bays_text(total))


def _workshop_detail(solved: SolvedBays) -> str:
    counts = zip(group_names(solved), solved.results.groups, strict=True)
    each = listed([f"{name}: {exact(found.required_bays)}" for name, found in counts], 5, "; ")
    return f"{each}. {finishing.workshop_sentence(solved)}".strip()


def _verdict(solved: SolvedBays) -> Verdict:
    results = solved.results
    if results.required_bays is None and not results.met:
        return Verdict(_("Cannot be met"), "bad")
    if not results.met:
        return Verdict(_("Too few bays"), "bad")
    if doubt := finishing.workshop_doubt(solved):
        return doubt
    if all(group.installed for group in results.groups):
        return Verdict(_("Enough bays"), "good")
    return Verdict(_("Can be met"), "good")


def _warnings(solved: SolvedBays) -> list[str]:
    warnings = []
    groups = solved.inputs.groups
    for name, group, found in named_groups(solved):
        texts = _doubts(group, found) + finishing.doubts(group, found)
        if len(groups) > 1 and found.finish_obstacle not in (None, found.obstacle):
            texts.insert(0, " ".join(finishing.comparison(group, found)))
        if len(groups) > 1 and (found.obstacle or (found.installed and not found.installed.met)):
            texts.insert(0, _method_detail(group, found))
        warnings += [f"{name}: {text}" for text in texts]
    return warnings


def _doubts(group: Group, found: GroupResult) -> list[str]:
    doubts = []
    if found.min_working and found.bays_to_fit_jobs and found.min_working < found.bays_to_fit_jobs:
        doubts.append(
            _(
                "The group counts as ready with {stated} working, but the jobs fit into the "
                "window only on {needed}.",
                stated=exact(found.min_working),
                needed=exact(found.bays_to_fit_jobs),
            )
        )
    lives = [life for life in (group.uptime, group.downtime) if life and group.availability is None]
    if any(life.share_below_zero() > NOTABLE_SHARE_BELOW_ZERO for life in lives):
        doubts.append(
            _(
                "Over 1 % of a normal time lies below zero. It is cut there, which raises its "
                "mean; use a lognormal or Weibull time."
            )
        )
    return doubts


def groups_table(solved: SolvedBays) -> Table:
    rows = []
    for name, group, found in named_groups(solved):
        judged = found.installed or found
        actual, required = judged.group_availability, judged.required_availability
        rows.append(
            [
                name,
                exact(found.min_working),
                exact(found.required_bays),
                exact(found.installed.bays if found.installed else None),
                percentage(actual, against=required),
                percentage(required, against=actual),
                _group_verdict(group, found),
            ]
        )
    note = _("Availabilities are those of the installed bays, or else of the required number.")
    if len(rows) > 1 and solved.results.availability is not None:
        together = availability(solved.results.availability)
        note += " " + _("All groups are ready together {share} of the time.", share=together)
    return Table(
        _("Groups of bays"),
        [
            _("Group"),
            _("Must work"),
            _("Required bays"),
            _("Installed"),
            _("Availability [%]"),
            _("Required [%]"),
            _("Verdict"),
        ],
        rows,
        note,
    )


def _group_verdict(group: Group, found: GroupResult) -> Verdict:
    if found.installed and found.installed.met:
        return finishing.group_doubt(group, found) or Verdict(_("Enough bays"), "good")
    if found.obstacle or (found.installed and found.installed.shortfall is None):
        return Verdict(_("Cannot be met"), "bad")
    if found.installed:
        return Verdict(_("Add {bays}", bays=bays_text(found.installed.shortfall)), "bad")
    return finishing.group_doubt(group, found) or Verdict(_("Can be met"), "good")
