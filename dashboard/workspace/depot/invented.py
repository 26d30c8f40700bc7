"""The invented depot: its orders, taken through every page as a real depot's would be."""

import datetime

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.failures.stored import described, read_stored
from dashboard.features.schedule import terms
from dashboard.features.schedule.plans import fresh_schedule
from dashboard.features.schedule.state import unfinished, with_changes, with_state
from dashboard.files.invented_orders import PARTS, TRAMS, orders_file
from dashboard.files.record_sets import read_record_set
from dashboard.files.records import read_records
from dashboard.files.scenario_file import checked, document
from dashboard.files.tables import Options
from dashboard.settings import address
from dashboard.store.record_files import read_file, store_file
from dashboard.ui.actions import open_scenario
from dashboard.ui.feature import DEPOT, INVENTED
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.wording.language import _
from dashboard.workspace.depot.starting import fitted_scenario
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.left_over.copies import copy_of, unchanged
from dashboard.workspace.left_over.marks import example_copy
from dashboard.workspace.transfers.cycle_to_schedule import with_cycle_levels, with_hours_from
from dashboard.workspace.transfers.records_to_forecast import with_proposals
from dashboard.workspace.transfers.schedule_state import parts_in
from dashboard.workspace.transfers.sending import without
from models.base import Json
from models.provenance import Selection

_WORKSHOP = {"bays": 2, "days": 91, "max_out": 2, "visit_hours": 0.5}
_RESERVE_TRAMS = 3
_SINCE_EXPORT = datetime.timedelta(14)


@operation("invented-depot", Role.GUEST, long=True)
def open_invented_depot(_request: Request) -> Json:
    """Open the invented depot. Its records are stored only for those who may store records."""
    content = orders_file(terms.today() - _SINCE_EXPORT)
    doc = _stored(content) if caller().role >= Role.PLANNER else _uploaded(content)
    doc["cycle"]["elements"] = list(map(_judged, doc["cycle"]["elements"]))
    doc["schedule"] = _schedule(doc, content)
    doc["forecast"] = _forecast(doc)
    doc["bays"] = EXAMPLES[DEPOT.key].sections()["bays"]
    sections = [key for key in ANALYSES if key in doc]
    for key in sections:
        doc[key] = {"note": _("Illustrative: these figures are invented.")} | doc[key]
    doc = document(checked(doc))
    doc[FROM_EXAMPLE] = {key: _marks(key, doc[key]) for key in sections}
    return open_scenario(doc) | {"go": address("")}


def _marks(section: str, inputs: Json) -> Json:
    """The example's values as the scenario writes them. A fit's evidence is written in full."""
    marked = set(unchanged(example_copy(section, inputs), inputs, (section,)))
    return copy_of(inputs, (section,), marked.__contains__)


def _stored(content: bytes) -> Json:
    database, name = store.configured(), _(INVENTED)
    file = read_file(database, name, content, Options()).value
    assert file
    store_file(database, name, file, caller().name, _("Synthetic history"))
    lives = read_stored(Selection(name=name, basis="meter"))
    return fitted_scenario(name, lives.records, described(lives.rests_on), lives.rests_on)[0]


def _uploaded(content: bytes) -> Json:
    records = read_records(content, Options(basis="meter")).value
    assert records
    return fitted_scenario(_(INVENTED), records, _("Synthetic history"))[0]


def _judged(element: Json) -> Json:
    severities = {_(part.name): part.severity for part in PARTS}
    return without(element, "assumed") | {"severity": severities[element["name"]]}


def _schedule(doc: Json, content: bytes) -> Json:
    section = with_cycle_levels(
        fresh_schedule("PL") | _WORKSHOP, Draft(doc=doc).working_section(CYCLE), []
    )
    if not section.get("rests_on"):
        file = read_record_set(content, Options()).value
        assert file
        schedule = with_hours_from(file.records, unfinished(section), doc)
        schedule = with_state(schedule, file.records, parts_in(doc), [], complete=True)
        section = with_changes(section, schedule)
    for task in section["tasks"]:
        task["adopted"]["hours_source"] = "confirmed"
    return section


def _forecast(doc: Json) -> Json:
    hours = {_(part.name): part.repair_hours for part in PARTS}
    elements = doc["cycle"]["elements"]
    rows = [
        {"id": one["id"], "spares": 4, "turnaround_days": 7, "spare_price": round(one["cost"], -1)}
        for one in elements
    ]
    section = {"required": TRAMS - _RESERVE_TRAMS, "elements": rows}
    if doc["cycle"].get("rests_on"):
        return with_proposals(doc, section, [])
    for row, one in zip(rows, elements, strict=True):
        row["repair_hours"] = hours[one["name"]]
    return section
