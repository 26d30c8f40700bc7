"""A plaza's rates from an uploaded or stored incident log, sent to the Repair page."""

from pydantic import Field

from dashboard.access import Role
from dashboard.features.repair.findings.log import rate_label
from dashboard.features.repair.log_dialogs import Answered, ask_for_rates, ask_for_split
from dashboard.features.repair.watching import checked_log, stored_log, watched
from dashboard.files.incidents import read_incidents
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.left_over.copies import copy_of, size
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.transfers.sending import delivered, rounded
from models.base import Json
from models.records.tables import RecordSet
from models.repair.log import Log, Watch
from models.repair.sites import INPUTS, site_inputs, unknown


class DialogRequest(Draft, Answered):
    """A dialog's answers, with the working scenario."""


class WatchRequest(DialogRequest):
    watch: Watch
    source: str
    rests_on: Json | None = None


class SiteRequest(DialogRequest):
    """The plaza to show. A `log` that is not yet the scenario's has other inputs `beside` it."""

    site: str
    log: Log | None = None
    beside: Json = Field(default_factory=dict)


@operation("read-log", Role.GUEST, long=True)
def read_uploaded_log(request: ImportRequest) -> Json:
    """Read an uploaded incident log, and go on to ask for today's split."""
    present = request.told if isinstance(request.told, dict) else {}
    # Inputs that came from a log hold no example's target.
    own = present if present.get("log") else _own_inputs({"repair": present})

    def use(records: RecordSet) -> tuple[str, Json]:
        watch, _warnings = watched(records)
        summary = _("Plazas to rank: {count}.", count=exact(len(watch.sites)))
        return summary, ask_for_split(watch, request.file.name, own)

    return imported(request, read_incidents, use)


@operation("stored-log", Role.VIEWER)
def read_stored_log(request: DialogRequest) -> Json:
    """Count a stored set's incidents, and go on to ask for today's split."""
    first, last = request.day("first"), request.day("last")
    records, rests_on = stored_log(request.answers.get("name", ""), first, last)
    watch, warnings = watched(records, first, last)
    return ask_for_split(watch, rests_on, _own_inputs(request.doc), warnings)


@operation("log-to-repair", Role.GUEST)
def send_log(request: WatchRequest) -> Json:
    """Keep the log with the Repair inputs, and send the chosen plaza's rates."""
    c = request.share("c")
    if not 0 < c < 1:
        raise InputError(
            _(
                "Enter today's split C in per cent, above 0 and below 100, such as 80. It turns "
                "the observed repair times into those at full effort."
            )
        )
    required = request.share("required") if request.answers.get("required", "").strip() else None
    if required is not None and not 0 < required <= 1:
        raise InputError(
            _("Enter the required availability in per cent, such as 99.5, or leave it empty.")
        )
    chosen = {"source": request.source, "c": c, "site": request.answers.get("site")}
    log = checked_log(request.watch.model_dump() | chosen)
    return _with_site(request.doc, log, {"required": required, "rests_on": request.rests_on})


@operation("site-to-repair", Role.GUEST)
def send_site(request: SiteRequest) -> Json:
    """Send another plaza's rates, or those that were waiting for the planner's estimates."""
    present = request.doc.get("repair") or {}
    kept = request.log.model_dump() if request.log else present.get("log") or {}
    log = checked_log(kept | {"site": request.site})
    assumed = dict(log.chosen.assumed)
    for name in unknown(log.chosen):
        if name in request.answers:
            if not 0 < (hours := request.number(name)) < 1e12:
                raise InputError(
                    _(
                        "{rate}: enter a number of hours, such as 2.5 or 4000.",
                        rate=rate_label(name),
                    )
                )
            assumed[name] = 1 / hours
    chosen = log.chosen.model_copy(update={"assumed": assumed})
    sites = [chosen if site.name == log.site else site for site in log.sites]
    return _with_site(request.doc, log.model_copy(update={"sites": sites}), request.beside)


def _own_inputs(doc: Json) -> Json:
    """The Repair inputs without those that are wholly an example's."""
    found = left_over(doc, "repair")
    own = {}
    for key, value in found.inputs.items():
        borrowed = sum(path[1] == key for path in found.paths)
        if not borrowed or borrowed < size(copy_of({key: value}, ("repair",))):
            own[key] = value
    if found.has_note:
        del own["note"]
    if own.get("aim") == "least_cost" and "costs" not in own:
        del own["aim"]
    return own


def _with_site(doc: Json, log: Log, beside: Json) -> Json:
    """Make the chosen plaza's rates the inputs, once the planner has given any that it lacks."""
    rates = site_inputs(log.chosen, log.c)
    if missing := [name for name, key in INPUTS.items() if key not in rates]:
        return ask_for_rates(log, missing, beside)
    sent = rounded(rates) | beside | {"c": log.c, "log": log.model_dump(mode="json")}
    own = _own_inputs(doc)
    inputs = {key: value for key, value in (own | sent).items() if value is not None}
    text = _("The rates are now those of {site}.", site=log.site)
    groups = ("costs", "traffic", "repair_time")
    if kept := [FIELDS[f"repair.{key}"].label for key in groups if key in own]:
        text += " " + _("Kept as they were, to check for this plaza: {names}.", names=listed(kept))
    before = doc.get("repair") or {}
    if gone := [FIELDS[f"repair.{key}"].label for key in groups if key in before.keys() - own]:
        text += " " + _("The example's values were removed: {names}.", names=listed(gone))
    return delivered(doc, "records", "repair", inputs, [("repair", key) for key in sent], text)
