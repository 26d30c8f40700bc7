"""From a depot's first file to a fresh scenario with its cycle, in one go."""

from collections.abc import Sequence
from pathlib import PurePath

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.findings import recommended_rows
from dashboard.features.failures.fitting import refitted
from dashboard.features.failures.stored import described, read_stored
from dashboard.features.records.importing import IntoSet, free_name, read_into_records
from dashboard.files.records import Records, read_records
from dashboard.files.scenario_file import document
from dashboard.store import records as record_sets
from dashboard.ui.actions import open_scenario
from dashboard.ui.answer import Status
from dashboard.ui.component import Widget
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.depot import severities
from dashboard.workspace.transfers.lives_to_cycle import cycle_with_lives
from dashboard.workspace.transfers.log_to_repair import DialogRequest, read_stored_log
from dashboard.workspace.transfers.sending import go_with_notice
from models import Scenario
from models.base import Json
from models.provenance import RestsOn, Selection
from models.records.lives import usual_basis


class Named(Request):
    name: str


def start_button() -> Widget:
    """The button for a first file. It is stored for those who may store records, or only read."""
    label = _("Start with your own file")
    if caller().role >= Role.PLANNER:
        return importer("read-first-file", label, into="", primary=True)
    return importer("start-from-upload", label, primary=True)


def next_export_button(name: str) -> Widget:
    return importer("read-into-records", _("Import the next export…"), into=name)


@operation("read-first-file", Role.PLANNER, long=True)
def read_first_file(request: IntoSet) -> Json:
    """Preview a file as Records does, and lead on to a scenario once it is stored."""
    name = request.into.strip() or free_name(store.configured(), _("My depot"))
    reply = read_into_records(request.model_copy(update={"into": name}))
    if reply.get("commands"):
        reply["commands"]["onward"] = "start-from-records"
    return reply


@operation("start-from-records", Role.VIEWER, long=True)
def start_from_records(request: Named) -> Json:
    """Open a fresh scenario on a stored set. A log of plazas' lanes goes to Repair instead."""
    stored = record_sets.load(store.configured(), request.name)
    name, records = stored.info.name, stored.records
    try:
        if any(records.orders.lanes.tolist()):
            asked = read_stored_log(DialogRequest(answers={"name": name}))
            return open_scenario(document(Scenario(name=name))) | asked
        lives = read_stored(Selection(name=name, basis=usual_basis(records)))
    except InputError as error:
        text = _("Imported into “{name}”.", name=name)
        return go_with_notice("records", f"{text} {error}", "warning")
    source = described(lives.rests_on)
    return _arrival(*fitted_scenario(name, lives.records, source, lives.rests_on), lives.warnings)


@operation("start-from-upload", Role.GUEST, long=True)
def start_from_upload(request: ImportRequest) -> Json:
    """Open a fresh scenario on a file that is not stored, and name it after the file."""
    source = "".join(filter(str.isprintable, request.file.name))

    def use(records: Records) -> tuple[str, Json]:
        name = shortened(PurePath(source).stem.strip(), 200) or _("My depot")
        summary = _("Parts found: {count}. Nothing is stored.", count=exact(len(records.samples)))
        return summary, _arrival(*fitted_scenario(name, records, source))

    return imported(request, read_records, use)


def fitted_scenario(
    name: str, records: Records, source: str, rests_on: RestsOn | None = None
) -> tuple[Json, list[str]]:
    """A scenario of the fits, with a cycle of the parts that wear out, and what to check in it."""
    doc = document(Scenario(name=name)) | {"failures": refitted(records, source, {}, rests_on)}
    solved = Draft(doc=doc).working_section(FAILURES)
    if not (rows := recommended_rows(solved)):
        return doc, []
    try:
        cycle, _text, warnings = cycle_with_lives(solved, rows, None, True, ())
    except InputError as error:
        return doc, [str(error)]
    return doc | {"cycle": cycle}, warnings


def _arrival(doc: Json, warnings: Sequence[str], of_records: Sequence[str] = ()) -> Json:
    if "cycle" not in doc:
        text = _("No cycle was made. Tick the parts that you want to plan for.")
        said = " ".join([text, *warnings, *of_records])
        return open_scenario(doc) | go_with_notice("failures", said, "warning")
    text = _(
        "Parts that wear out, and are now in the cycle: {count} of {total}. Set their severities.",
        count=exact(len(doc["cycle"]["elements"])),
        total=exact(len(doc["failures"]["components"])),
    )
    said = " ".join([text, *warnings, *of_records])
    status: Status = "good" if said == text else "warning"
    return open_scenario(doc) | go_with_notice("cycle", said, status) | severities.question(doc)
