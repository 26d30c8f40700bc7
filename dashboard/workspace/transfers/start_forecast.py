"""Starting a forecast on the cycle's elements. It asks only for what the records cannot tell."""

from dashboard.access import Role
from dashboard.features.cycle.findings.intervals import element_name
from dashboard.ui.actions import edit, local_action, reveal, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, checked_on_page
from dashboard.ui.views import ask, entry
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact, listed, ungrouped
from dashboard.wording.language import _
from dashboard.workspace.transfers.look_back import with_look_back
from dashboard.workspace.transfers.records_to_forecast import source_of, with_proposals
from dashboard.workspace.transfers.sending import go_with_notice, typed_number
from models.base import Json
from models.cycle import Cycle

_FOR_ALL = "hours"


class StartRequest(Draft):
    answers: dict[str, str] | None = None


@operation("start-forecast", Role.GUEST, long=True)
def start_forecast(request: StartRequest) -> Json:
    """Give the forecast a row for each of the cycle's elements. What was typed stays."""
    doc = request.doc
    given = checked_on_page({key: doc.get(key) for key in ("cycle", "schedule")})
    if not given.cycle:
        return _first(_("A forecast takes its lives and costs from a cycle. Add one."), "cycle")
    if not given.schedule or not given.schedule.vehicles:
        text = _("A forecast takes its vehicles and workshop from a schedule. Add one.")
        return _first(text, "schedule")
    notes: list[str] = []
    section = _with_rows(doc.get("forecast") or {}, given.cycle, notes)
    # The proposals' note on lacking hours is dropped, because the dialog asks for those.
    section = with_proposals(doc, section, [])
    lacking = [row for row in section["elements"] if row.get("repair_hours") is None]
    if request.answers is None and (lacking or "required" not in section):
        return _question(section, lacking, given.cycle, len(given.schedule.vehicles))
    section = _answered(section, request.answers or {})
    checked_on_page({"forecast": section})
    names = {one.id: element_name(one) for one in given.cycle.elements}
    if taken := [names[r["id"]] for r in section["elements"] if r["repair_hours"] == _downtime(r)]:
        text = _(
            "These repair hours are recorded downtime, which includes waiting, so the forecast "
            "may be too gloomy: {names}.",
            names=listed(taken),
        )
        notes.append(text)
    if "look_back" not in section and (source := source_of(doc)):
        section = with_look_back(doc, section, source, notes)
    text = " ".join([_("The forecast has all the cycle's elements."), *notes])
    arrival = go_with_notice("forecast", text, "warning" if notes else "good")
    return edit({"forecast": section}) | arrival


def _first(text: str, section: str) -> Json:
    label = _("Go to: {input}", input=FIELDS[section].label)
    return ask(_("Forecast"), [], local_action(label, reveal(section), primary=True), text=text)


def _with_rows(section: Json, cycle: Cycle, notes: list[str]) -> Json:
    own = {row.get("id"): row for row in section.get("elements", [])}
    rows = [own.pop(element.id, {"id": element.id}) for element in cycle.elements]
    if gone := [str(key) for key in own if key]:
        notes.append(_("Removed, as the cycle lacks them: {names}.", names=", ".join(gone)))
    return section | {"elements": rows}


def _downtime(row: Json) -> float | None:
    found: float | None = (row.get("proposed") or {}).get("downtime_hours")
    return found


def _question(section: Json, lacking: list[Json], cycle: Cycle, fleet: int) -> Json:
    label = _("Vehicles required each morning, of {fleet}", fleet=exact(fleet))
    entries = [] if "required" in section else [entry("required", label)]
    if sum(not _downtime(row) for row in lacking) > 1:
        entries.append(entry(_FOR_ALL, _("Hours of work on a repair, where left empty below")))
    names = {one.id: element_name(one) for one in cycle.elements}
    for row in lacking:
        label, shown = _("Hours of work on a repair: {name}", name=names[row["id"]]), ""
        if downtime := _downtime(row):
            label += " " + _("(from recorded downtime, which includes waiting)")
            shown = str(ungrouped(exact(downtime)))
        entries.append(entry(f"hours:{row['id']}", label, shown))
    start = server_action(_("Make the forecast"), "start-forecast", primary=True)
    return ask(_("Forecast"), entries, start)


def _answered(section: Json, answers: dict[str, str]) -> Json:
    def whole(row: Json) -> Json:
        if row.get("repair_hours") is not None:
            return row
        typed = answers.get(f"hours:{row['id']}", "").strip() or answers.get(_FOR_ALL, "")
        label = _("Hours of work on a repair: {name}", name=row["id"])
        return row | {"repair_hours": typed_number(typed, label)}

    required = section.get("required")
    if required is None:
        required = typed_number(answers.get("required", ""), FIELDS["forecast.required"].label)
    return section | {"required": required, "elements": list(map(whole, section["elements"]))}
