"""The operations that begin a schedule, bring it up to today and carry its plan over."""

from babel import Locale

from dashboard.access import Role
from dashboard.features.schedule import terms
from dashboard.features.schedule.plans import (
    fresh_schedule,
    handed_back,
    started_on,
    with_holidays,
    working_plan,
    working_schedule,
)
from dashboard.ui.actions import edit, example_edit, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from models.base import Json
from models.schedule.holidays import countries


class Country(Request):
    country: str


class HolidaysRequest(Draft):
    answers: Country | None = None


def country_names() -> dict[str, str]:
    """The countries whose holidays are known, by code and in the order of their names."""
    names = Locale(language.get()).territories
    found = ((code, str(names[code])) for code in countries() if code in names)
    return dict(sorted(found, key=lambda one: one[1]))


@operation("new-schedule", Role.GUEST)
def new_schedule(_request: Request) -> Json:
    fresh = fresh_schedule()
    return example_edit({"schedule.bays": fresh["bays"]}) | edit({"schedule": fresh})


@operation("plan-from-today", Role.GUEST)
def plan_from_today(request: Draft) -> Json:
    solved, today = working_plan(request), terms.today()
    edits = edit(started_on(solved.inputs, today) | handed_back(solved))
    missed = sum(visit.date < today for visit in solved.results.visits)
    if not missed:
        return edits
    text = _(
        "Earlier visits that are not marked done are planned again: {count}. If they were done, "
        "mark them so or update from the records.",
        count=missed,
    )
    return edits | notice(text, "warning")


@operation("plan-in-force", Role.GUEST)
def plan_in_force(request: Draft) -> Json:
    """The edit that hands back the plan of inputs that have since been edited, if they had one."""
    try:
        solved = working_plan(request)
    except InputError:
        return edit({})
    return edit(handed_back(solved) if solved.results.visits else {})


@operation("public-holidays", Role.GUEST)
def add_public_holidays(request: HolidaysRequest) -> Json:
    """Ask for the country, and then add its holidays to the days off."""
    schedule, known = working_schedule(request), country_names()
    if request.answers is None:
        country = entry("country", _("Country"), schedule.country or "PL", known)
        add = server_action(_("Add to the days off"), "public-holidays", primary=True)
        return ask(_("Public holidays"), [country], add)
    if request.answers.country not in known:
        raise InputError(_("Choose a country from the list."))
    return edit(with_holidays(schedule, request.answers.country, schedule.start))
