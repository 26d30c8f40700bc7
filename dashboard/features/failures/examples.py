"""The Failures example: the synthetic tram history, fitted."""

from dashboard.features.failures.fitting import fitted_section
from dashboard.files.records import read_records
from dashboard.files.tables.reading import Options
from dashboard.files.tram_history import history_file
from dashboard.ui.feature import ExampleName, Examples
from dashboard.wording.language import N_, _
from models.base import Json


def fitted_history() -> Json:
    """The Failures inputs that come of reading and fitting the synthetic history."""
    records = read_records(history_file(), Options()).value
    assert records
    note = _("Synthetic records of 40 trams over three years. No depot recorded them.")
    section = fitted_section(records, _("Synthetic history"))
    # An invented interval must not reach a cycle marked as from the records.
    return section.model_dump(exclude_none=True, exclude={"practice"}) | {"note": note}


EXAMPLES: Examples = {ExampleName("tram-history", N_("Synthetic tram history")): fitted_history}
