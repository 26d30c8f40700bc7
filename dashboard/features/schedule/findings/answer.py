"""The Schedule's answer: whether the workshop keeps up, and what to do first."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from dashboard.features.schedule.findings.doubts import doubts
from dashboard.features.schedule.findings.remedies import remedy_text
from dashboard.features.schedule.terms import SolvedSchedule, limit_text, task_name, work
from dashboard.ui.answer import Answer, Aside, Figure, Step, Verdict
from dashboard.wording.formats import Dated, exact, hours, percent
from dashboard.wording.language import _, ngettext
from models.schedule import Due, Lateness, Schedule, due_list
from models.schedule.previous import done_already


def answer(solved: SolvedSchedule) -> Answer:
    schedule, results = solved.inputs, solved.results
    if not results.due:
        return _empty(schedule)
    overdue = [row for row in results.due if row.status == "overdue"]
    unknown = [row for row in results.due if row.status == "unknown"]
    passing = [one for one in results.late if one.limit and not one.overdue]
    warnings = doubts(schedule, due_list(schedule), is_late=bool(passing))
    if results.inside_margin:
        text = _("Tasks done in time, but within the margin: {count}.", count=results.inside_margin)
        warnings.append(Aside(text))
    if passing:
        found = _late(solved, passing, overdue)
    elif overdue:
        found = _overdue(solved, overdue)
    elif unknown:
        found = _unknown(solved, unknown)
    else:
        found = _in_time(solved, is_sure=results.verdict == "met" and not warnings)
    if unknown and (passing or overdue):
        text = _("Tasks with no last service, planned as due at once: {count}.", count=len(unknown))
        warnings.append(text)
    steps = list(found.steps)
    if moved := sum(move.frozen for move in results.moves) + len(done_already(schedule)):
        days = schedule.frozen_days
        warnings.append(
            Aside(_("Visits changed in the first {days} days: {count}.", days=days, count=moved))
        )
        steps.append(Step(_("See what moved"), "schedule", "moves"))
    return replace(found, figures=_figures(solved), warnings=warnings, steps=steps)


def busy_share(solved: SolvedSchedule) -> float | None:
    """The share of the hours for planned work that the plan takes."""
    load = [
        day.hours for day in solved.results.load if solved.inputs.day(day.date) < solved.inputs.days
    ]
    return sum(load) / (len(load) * solved.results.capacity) if load else None


def _vehicles(rows: Sequence[Due | Lateness]) -> int:
    return len({row.vehicle for row in rows})


def _empty(schedule: Schedule) -> Answer:
    verdict = Verdict(_("Nothing to plan"))
    if not schedule.tasks:
        detail = _("Type or paste them in the table, or take them from Cycle or a file.")
        step = Step(_("Go to the tasks"), "schedule.tasks")
        return Answer(_("Enter the tasks and their intervals."), detail, verdict, [], steps=[step])
    if not schedule.vehicles:
        detail = _("Type or paste them in the table, or take them from the records or a file.")
        step = Step(_("Go to the vehicles"), "schedule.vehicles")
        return Answer(
            _("Enter the vehicles and their last services."), detail, verdict, [], steps=[step]
        )
    sentence = _("Check the vehicle types: no task is for any of these vehicles.")
    step = Step(_("Go to the tasks"), "schedule.tasks")
    return Answer(sentence, "", Verdict(verdict, "warning"), [], steps=[step])


def _late(solved: SolvedSchedule, passing: Sequence[Lateness], overdue: Sequence[Due]) -> Answer:
    schedule, results = solved.inputs, solved.results
    first, passes = passing[0], _passes(passing, overdue)
    detail = _(
        "The first is {vehicle}, after {date}: {task}, every {limit}.",
        vehicle=first.vehicle,
        date=Dated(first.due),
        task=task_name(schedule, first.task),
        limit=limit_text(schedule, first.task, first.limit),
    )
    if results.late_days <= results.unavoidable_late_days:
        sentence = _(
            "Open the workshop on a day off, or stop the vehicle: {passes}.", passes=passes
        )
    elif overdue and (cleared := _backlog_cleared(solved)):
        sentence = _("Clear the backlog first: {passes}.", passes=passes)
        detail = _(
            "The last late work begins on {date}, and after that the workshop keeps up.",
            date=Dated(cleared),
        )
    else:
        sentence = _("The workshop cannot keep up: {passes}.", passes=passes)
    steps = [Step(_("See what is late"), "schedule", "late")]
    return Answer(
        sentence, f"{detail} {_help(solved)}".strip(), Verdict(_("Late"), "bad"), [], steps=steps
    )


def _passes(passing: Sequence[Lateness], overdue: Sequence[Due]) -> str:
    """How many vehicles are past a limit, and how many others will be."""
    past = _vehicles(overdue)
    more = _vehicles([*passing, *overdue]) - past
    if not past:
        return ngettext(
            "{n} vehicle goes past a limit", "{n} vehicles go past a limit", more, n=more
        )
    already = ngettext(
        "{n} vehicle is already past a limit", "{n} vehicles are already past a limit", past, n=past
    )
    if not more:
        return _("{already}, and more work falls late", already=already)
    return ngettext(
        "{already}, and {n} more will be",
        "{already}, and {n} more will be",
        more,
        already=already,
        n=more,
    )


def _backlog_cleared(solved: SolvedSchedule) -> datetime.date | None:
    """The day of the last late visit, if most of the plan follows it with nothing late."""
    visits = [one.until for one in solved.results.late]
    if None in visits:
        return None
    last = max(filter(None, visits))
    return last if solved.inputs.day(last) < solved.inputs.days / 4 else None


def _help(solved: SolvedSchedule) -> str:
    """The sentence on the best remedy that was tried."""
    results = solved.results
    if not results.remedies:
        return ""
    best = min(results.remedies, key=lambda one: one.late_days)
    change = remedy_text(solved.inputs, best)
    if not best.late_days:
        return _("Nothing more would be late with this change: {change}.", change=change)
    if best.late_days >= results.late_days:
        return _("None of the changes that were tried helps.")
    if best.late_days == best.backlog_days and results.late_days > results.backlog_days:
        return _(
            "Only the work that is due already would be late with this change: {change}.",
            change=change,
        )
    return _(
        "Days late would fall from {now} to {then} with this change: {change}.",
        now=exact(results.late_days),
        then=exact(best.late_days),
        change=change,
    )


def _overdue(solved: SolvedSchedule, overdue: Sequence[Due]) -> Answer:
    count = _vehicles(overdue)
    sentence = ngettext(
        "Call in {n} vehicle first: it is already past a limit.",
        "Call in {n} vehicles first: they are already past a limit.",
        count,
        n=count,
    )
    visits = [one.until for one in solved.results.late if one.overdue]
    if visits and all(visits):
        last = Dated(max(filter(None, visits)))
        detail = _(
            "The last overdue work begins on {date}, and nothing else passes a known limit.",
            date=last,
        )
    else:
        detail = _("Some of the overdue work does not fit into this plan.")
    steps = [Step(_("See what is late"), "schedule", "late")]
    return Answer(
        sentence, f"{detail} {_help(solved)}".strip(), Verdict(_("Overdue"), "bad"), [], steps=steps
    )


def _unknown(solved: SolvedSchedule, unknown: Sequence[Due]) -> Answer:
    count, first = _vehicles(unknown), unknown[0]
    sentence = ngettext(
        "Find the last services of {n} vehicle: it may be overdue.",
        "Find the last services of {n} vehicles: they may be overdue.",
        count,
        n=count,
    )
    detail = _("Work with no record is planned as due at once. Nothing else goes past a limit.")
    row = [vehicle.id for vehicle in solved.inputs.vehicles].index(first.vehicle)
    step = Step(_("Enter the last services"), f"schedule.vehicles.{row}.last.{first.task}")
    return Answer(sentence, detail, Verdict(_("Not known"), "warning"), [], steps=[step])


def _in_time(solved: SolvedSchedule, *, is_sure: bool) -> Answer:
    schedule, visits = solved.inputs, solved.results.visits
    end = Dated(schedule.date(schedule.days - 1))
    verdict = (
        Verdict(_("All in time"), "good") if is_sure else Verdict(_("Check the inputs"), "warning")
    )
    if not visits:
        step = Step(_("Plan further ahead"), "schedule.days")
        return Answer(_("No visit is needed up to {end}.", end=end), "", verdict, [], steps=[step])
    detail = _(
        "The first visit is on {date}: {vehicle}, {work}.",
        date=Dated(visits[0].date),
        vehicle=visits[0].vehicle,
        work=work(schedule, visits[0].tasks),
    )
    sentence = _("Follow this plan, and no vehicle goes past a limit up to {end}.", end=end)
    return Answer(
        sentence, detail, verdict, [], steps=[Step(_("See the visits"), "schedule", "visits")]
    )


def _figures(solved: SolvedSchedule) -> list[Figure]:
    results = solved.results
    span = _("the fleet, in {days} days", days=exact(solved.inputs.days))
    capacity = _("of {hours} a working day", hours=hours(results.capacity))
    return [
        Figure(_("Visits"), exact(len(results.visits)), span),
        Figure(_("Days late"), exact(results.late_days), _("from the start, all tasks")),
        Figure(_("Workshop's load"), percent(busy_share(solved), 2), capacity),
        Figure(_("Set-up and early work"), hours(results.wasted_hours), span),
    ]
