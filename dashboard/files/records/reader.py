"""From a file of failure records to the lives of its components."""

from dataclasses import dataclass

from dashboard.files.records import hints
from dashboard.files.records.columns import ROLES
from dashboard.files.records.dating import find_date
from dashboard.files.records.history import read_history
from dashboard.files.records.lives import read_lives
from dashboard.files.records.names import fill_down
from dashboard.files.records.questions import choosing, is_settled, release
from dashboard.files.records.shape import is_history
from dashboard.files.records.states import find_state
from dashboard.files.records.status import find_status
from dashboard.files.records.values import spare_values, values_of
from dashboard.files.tables import InputTable, Options, Reading, plain, read_table
from dashboard.files.tables.reading import Offer
from dashboard.files.tables.roles import name_and_unit
from dashboard.files.tables.unused import unused_headers, warn_of_unused
from dashboard.jobs import report_progress
from dashboard.wording.language import _
from models.base import Unit
from models.fitting.sample import Sample
from models.provenance import Practice

_LIVES_ONLY = ("time", "count", "survivors", "entry", "lower", "upper")
_HISTORY_ONLY = ("date", "meter", "age", "state", "clock")
_MOST_PARTS = 60


@dataclass(frozen=True)
class Records:
    samples: list[Sample]
    unit: Unit
    assets: list[str]
    practice: Practice


def read_records(content: bytes, options: Options) -> Reading[Records]:
    """Read a file of lives, or a history of work, into a sample for each component."""
    return read_table(content, options, ROLES, _records)


def find_columns(table: InputTable) -> None:
    """Mend the roles that the headers gave, going by what the columns hold."""
    report_progress(None, _("Checking the records"))
    _release_empty_columns(table)
    _find_component(table)
    for key in ("asset", "component"):
        if table.has(key):
            fill_down(table, key)
    find_date(table)
    if table.has("date"):
        find_state(table)
    find_status(table)


def _records(table: InputTable) -> Records:
    find_columns(table)
    history = is_history(table)
    description = table.reading.description
    table.reading.description = (
        _("{form}; a history of work", form=description)
        if history
        else _("{form}; one life in each row", form=description)
    )
    if history:
        samples, unit, assets, practice = read_history(table)
    else:
        (samples, unit), assets, practice = read_lives(table), [], Practice()
    _name_unused_columns(table, history)
    # Shorter first, so that 9 comes before 10.
    return Records(samples, unit, sorted(assets, key=len), practice)


def _name_unused_columns(table: InputTable, history: bool) -> None:
    idle = _LIVES_ONLY if history else _HISTORY_ONLY
    if history and not table.has("component") and not table.options.groups:
        offer_component(table)
        if table.has("text"):
            table.warn(
                _(
                    "No column names the component, so all the records count as one component's. "
                    "Choose one, or group “{column}” by keywords.",
                    column=table.header("text"),
                )
            )
        elif unused_headers(table, idle):
            table.warn(
                _(
                    "No column names the component, so all the records count as one component's. "
                    "If one does, choose it."
                )
            )
    warn_of_unused(table, idle)


def offer_component(table: InputTable) -> None:
    """Point out an unused column whose values are the names of parts."""
    for values in [] if is_settled(table, "component") else spare_values(table):
        named = [text for text in values.texts if hints.PARTS.search(plain(text))]
        if 1 < values.distinct <= _MOST_PARTS and 4 * len(named) >= len(values.texts):
            text = _(
                "“{column}” seems to name components, whose lives were mixed into one.",
                column=values.header,
            )
            answer = choosing(_("Fit each on its own"), component=values.header)
            table.reading.offers.append(Offer(text, answer))
            return


def _find_component(table: InputTable) -> None:
    """Take a spare “System” as the component. Without another asset column, it is the asset."""
    if table.has("component") or is_settled(table, "component"):
        return
    for place in table.spare:
        if name_and_unit(table.headers[place])[0] == "system":
            table.assign("component", place)


def _release_empty_columns(table: InputTable) -> None:
    """Take the roles from empty columns, as a template's optional ones often are."""
    # An empty status stays, or its rows would all become failures.
    for key in [key for key in table.places if key not in ("status", "censored", "upper")]:
        if is_settled(table, key) or values_of(table, key).texts:
            continue
        if table.empty(key)[table.kept].all():
            release(table, key)
