"""From any file that a set of records takes to the records in it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from dashboard.files import incidents
from dashboard.files.record_sets.columns import FLEET_ROLES, ORDER_ROLES, READING_ROLES
from dashboard.files.record_sets.export import is_export, read_export
from dashboard.files.record_sets.fleet import read_fleet, read_readings
from dashboard.files.record_sets.memory import Layout, Memory, answered, learnt, recalled
from dashboard.files.record_sets.orders import read_orders
from dashboard.files.tables import ColumnRole, InputTable, Options, Reading, Setting, read_table
from dashboard.files.tables.reading import Contents
from dashboard.files.tables.roles import assigned
from dashboard.files.tables.unused import warn_of_unused
from dashboard.wording.formats import exact
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.records.tables import RecordSet

_ROLES: dict[Contents, Sequence[ColumnRole]] = {
    "orders": ORDER_ROLES,
    "fleet": FLEET_ROLES,
    "readings": READING_ROLES,
    "incidents": incidents.ROLES,
}
_NAMES: dict[Contents, str] = {
    "orders": N_("Work orders"),
    "fleet": N_("A fleet list"),
    "readings": N_("Meter readings"),
    "incidents": N_("A plaza's incidents"),
}
# Under distinct keys, so that the header of any kind of file is found.
_EVERY_ROLE = [
    replace(role, key=f"{contents} {role.key}") for contents, own in _ROLES.items() for role in own
]


@dataclass(frozen=True)
class RecordFile:
    """A file's records, and the set's memory after it.

    `withdrawn` are the numbers of the orders that it lists as open or cancelled. `rejected`
    counts the rows that could not be used, without totals and headings.
    """

    records: RecordSet
    memory: Memory
    withdrawn: list[str] = field(default_factory=list)
    rejected: int = 0


def read_record_set(
    content: bytes,
    options: Options,
    memory: Memory | None = None,
    stored: Callable[[], RecordSet | None] = lambda: None,
) -> Reading[RecordFile]:
    """Read a file for a set that has this memory and these stored records."""
    memory = memory or Memory()
    if not options.sheet and is_export(content) and (own := _read_export(content, memory)):
        return own
    reader = _Reader(content, memory, stored)
    reading = reader.read(options)
    if not options.sheet and (sheet := reader.earlier_sheet(reading)):
        options = options.model_copy(update={"sheet": sheet})
        reading = reader.read(options)
    while reader.layout and (more := answered(options, reading, reader.layout)):
        options, reading = more, reader.read(more)
    return reading


def _read_export(content: bytes, memory: Memory) -> Reading[RecordFile] | None:
    try:
        records = read_export(content)
    except InputError as error:
        return Reading(error=str(error))
    if records is None:
        return None
    understood = _(
        "An export from Ramplan. Orders: {orders}. Assets: {assets}. Readings: {readings}.",
        orders=exact(len(records.orders)),
        assets=exact(len(records.assets)),
        readings=exact(len(records.readings)),
    )
    return Reading(understood=understood, value=RecordFile(records, memory))


class _Reader:
    """Reads one file, and notes what it was taken for."""

    def __init__(
        self, content: bytes, memory: Memory, stored: Callable[[], RecordSet | None]
    ) -> None:
        self._content, self._memory, self._stored = content, memory, stored
        self._contents: Contents = "orders"
        self.layout: Layout | None = None

    def read(self, options: Options) -> Reading[RecordFile]:
        reading = read_table(
            self._content, options, _EVERY_ROLE, self._build, recognise=self._recognise
        )
        # Here that role only serves to find the time of day.
        reading.settings[:] = [one for one in reading.settings if one.option != "columns.time"]
        return reading

    def earlier_sheet(self, reading: Reading[RecordFile]) -> str | None:
        """The sheet that was chosen before, if this workbook has it and another was read."""
        read = next((one for one in reading.settings if one.option == "sheet"), None)
        layouts = [self.layout] if self.layout else self._memory.layouts
        for sheet in (layout.chosen.sheet for layout in layouts):
            if read and sheet != read.value and sheet in (read.choices or ()):
                return sheet
        return None

    def _recognise(self, table: InputTable) -> None:
        told = table.options.contents
        guess = _guessed(table)
        self.layout = self._memory.layout_of(table.headers, told)
        if self.layout and not told and set(self.layout.headers) != set(table.headers):
            self.layout = self._memory.layout_of(table.headers, guess)
        self._contents = told or (self.layout.contents if self.layout else guess)
        table.roles = _ROLES[self._contents]
        if self.layout:
            table.options = recalled(table, self.layout)
        choices: dict[str, str] = {key: _(name) for key, name in _NAMES.items()}
        table.offer(Setting("contents", _("The file lists"), self._contents, choices))

    def _build(self, table: InputTable) -> RecordFile:
        withdrawn: list[str] = []
        if self._contents == "orders":
            records, withdrawn = read_orders(table)
        elif self._contents == "incidents":
            records = incidents.incident_records(table)
        elif self._contents == "fleet":
            records = read_fleet(table, self._stored())
        else:
            records = read_readings(table)
        warn_of_unused(table)
        held = {one.contents for one in self._memory.layouts} & {"orders", "incidents"}
        if self._contents in ("orders", "incidents") and held - {self._contents}:
            table.warn(
                _(
                    "This mixes work orders and a plaza's incidents in one set, and its figures "
                    "will add them up. A set of their own may be better."
                )
            )
        layout = learnt(table.options, table.reading, self._contents, self.layout)
        rejected = sum(len(one.rows) for one in table.reading.rejected_rows if not one.non_data)
        return RecordFile(records, self._memory.with_layout(layout), withdrawn, rejected)


def _guessed(table: InputTable) -> Contents:
    """What the file lists, going by its headers and the columns that the user chose."""
    chosen = {key for key, header in table.options.columns.items() if header}
    places = {contents: assigned(table.headers, roles) for contents, roles in _ROLES.items()}
    orders, fleet = (set(places[contents]) | chosen for contents in ("orders", "fleet"))
    logged = set(places["incidents"]) | chosen
    timed = logged & {"start", "start_clock"}
    # In a depot's export, a site may be the depot and a lane the workshop's bay.
    if chosen & {"site", "lane"} or (
        {"site", "lane"} <= logged and timed and not _of_vehicles(places)
    ):
        return "incidents"
    listing = fleet & {"first_day", "last_day", "daily_use", "last_service"}
    of_work = orders & {"order", "component", "cost", "downtime", "censored"}
    if table.options.codes or table.options.groups or ("date" in orders and of_work):
        return "orders"
    if listing and "order" not in orders:
        return "fleet"
    read = set(places["readings"].values())
    if len(read) == len(READING_ROLES) and set(places["orders"].values()) <= read:
        return "readings" if len(table.headers) <= len(read) + 1 else "orders"
    if "asset" in places["fleet"] and fleet & {"type", "meter"} and not of_work:
        names = table.columns[places["fleet"]["asset"]]
        once_each = len(names.used(table.kept)) >= 0.9 * table.kept.sum()
        if once_each and not (orders & {"date", "start", "finish"} and "status" in orders):
            return "fleet"
    return "orders"


def _of_vehicles(places: dict[Contents, dict[str, int]]) -> bool:
    """Whether there is a meter, or a column of assets that a log has no use for."""
    asset = places["orders"].get("asset")
    return "meter" in places["orders"] or asset not in (None, *places["incidents"].values())
