"""How a depot stands: its trends, what is overdue, and the morning cover."""

from contextlib import suppress
from dataclasses import replace

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.forecast.terms import SolvedForecast, cover
from dashboard.features.records import charts, filters
from dashboard.features.records.review import review_of
from dashboard.features.schedule.findings.doubts import stale_readings, unknown_services
from dashboard.features.schedule.in_force import approved_tasks, changed_tasks
from dashboard.features.schedule.plans import checked_schedule
from dashboard.features.schedule.state import unfinished
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from dashboard.ui import blocks
from dashboard.ui.actions import local_action, reveal, server_action
from dashboard.ui.answer import Verdict
from dashboard.ui.charts.chart import Chart
from dashboard.ui.importing.dialog import importer
from dashboard.ui.requests import Draft
from dashboard.ui.views import embedded
from dashboard.wording.formats import NOTHING, exact, listed, percent
from dashboard.wording.language import _, ngettext
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.schedule_state import from_today
from models.base import Json
from models.provenance import RestsOn
from models.records.ledger import Ledger
from models.records.scope import Scope
from models.schedule import Due, DueList, due_list

_TRENDS = ("failures", "cost", "availability")


def tile(title: str, figure: str, text: str, verdict: Verdict | None, *actions: Json) -> Json:
    """One figure of the dashboard, with a sentence and where it leads."""
    shown = verdict and blocks.verdict(verdict)
    return {"title": title, "figure": figure, "text": text, "verdict": shown, "actions": actions}


def readable_source(doc: Json) -> tuple[RestsOn, record_sets.Stored] | None:
    """The stored records that the fleet's pages rest on, if the caller may read them."""
    sections = (doc.get(key) or {} for key in ("schedule", "cycle", "failures"))
    stated = next((one["rests_on"] for one in sections if one.get("rests_on")), None)
    with suppress(UnavailableError, ValueError, InputError):
        if stated and caller().role >= Role.VIEWER:
            source = RestsOn.model_validate(stated)
            return source, record_sets.load(store.configured(), source.name)
    return None


def trends(source: RestsOn, stored: record_sets.Stored) -> list[Json]:
    """The last twelve months beside the year before, as Records shows them."""
    ledger = Ledger(stored.records)
    _name, period = filters.periods(ledger)[""]
    review = review_of(ledger, period, Scope(source.type))
    drawn = (charts.by_month(name, review.months) for name in _TRENDS) if review else ()
    return [blocks.chart(_narrow(one)) for one in drawn if one]


def _narrow(chart: Chart) -> Chart:
    """Name only every other month, counting back from the last, so that the names stay level."""
    ticks = dict(sorted((chart.x.ticks or {}).items())[::-2])
    return replace(chart, x=replace(chart.x, ticks=ticks))


def due_today(doc: Json) -> DueList | None:
    """What is overdue or has no last service, without a plan. None without a valid schedule."""
    if not doc.get("schedule"):
        return None
    try:
        schedule = checked_schedule(from_today(doc["schedule"], []))
    except InputError:
        return None
    due = due_list(schedule)
    return due if due.rows else None


def keeps_approved_tasks(request: Draft) -> bool:
    """Whether the working schedule has the tasks of its scenario's version in force."""
    with suppress(InputError):
        if (approved := approved_tasks(request.origin)) and request.doc.get("schedule"):
            return not changed_tasks(approved[1], unfinished(request.doc["schedule"]))
    return False


def fleet_list_offer(due: DueList | None) -> Json | None:
    """The upload of a fleet list, if meters are old or last services unknown."""
    if not (due and (text := f"{stale_readings(due)} {unknown_services(due)}".strip())):
        return None
    upload = importer(
        "read-vehicles", _("Upload a fleet list…"), tells="schedule cycle", takes_drops=False
    )
    return {"text": text, "blocks": [embedded(upload)]}


def overdue_tile(due: list[Due] | None) -> Json:
    title = _("Overdue")
    if due is None:
        return tile(title, NOTHING, _("Known once the schedule has tasks and vehicles."), None)
    late, unknown, soon = (
        list(dict.fromkeys(row.vehicle for row in due if row.status == status))
        for status in ("overdue", "unknown", "soon")
    )
    said = [_("Past a limit today: {names}.", names=listed(late, 5))] if late else []
    if unknown:
        said.append(_("With no known last service: {count}.", count=exact(len(unknown))))
    said.append(_("Due soon: {count}.", count=exact(len(soon))))
    # Never green: only the plan can tell whether the work that comes will be in time.
    verdict = Verdict(_("Not known"), "warning") if unknown else None
    verdict = Verdict(_("Call them in"), "bad") if late else verdict
    figure = ngettext("{n} vehicle", "{n} vehicles", len(late), n=len(late))
    see = local_action(_("See the visits"), reveal("schedule", "visits"))
    return tile(title, figure, " ".join(said), verdict, see)


def cover_tile(doc: Json, solved: SolvedForecast | None = None) -> Json:
    title = _("Mornings covered")
    if solved is None:
        if doc.get("forecast"):
            return tile(title, NOTHING, "", Verdict(_("Working…")))
        start = [server_action(_("Forecast…"), "start-forecast")] if doc.get("schedule") else []
        return tile(title, NOTHING, _("Known once there is a forecast."), None, *start)
    results = solved.results
    text = _(
        "Mornings with {required} of {fleet} vehicles ready, in {days} days. Wanted: {wanted}.",
        required=exact(solved.inputs.required),
        fleet=exact(results.vehicles),
        days=exact(results.days),
        wanted=percent(solved.inputs.wanted_cover, 12),
    )
    see = local_action(_("See the forecast"), reveal("forecast"))
    return tile(title, cover(solved, results.morning_cover.mean), text, None, see)
