"""`ramplan records`: feed a stored set of records, ask it for figures, and get it back out."""

import sys
from argparse import Namespace
from functools import partial

from pydantic import ValidationError

from dashboard import store
from dashboard.access import login_name
from dashboard.commands.console import (
    print_json,
    read_scenario_file,
    report_ending,
    warn,
    write_file,
)
from dashboard.commands.tables import read_by_flags
from dashboard.files.scenario_file import document
from dashboard.settings import refuse_unknown_settings
from dashboard.store import record_files, records
from dashboard.store.database import Database
from dashboard.wording.language import using_language
from dashboard.wording.problems import InputError, refused
from dashboard.workspace.record_answers import figures_of, set_entries, undo_latest
from models.provenance import Selection
from models.records.lives import usual_basis


def run(options: Namespace) -> None:
    refuse_unknown_settings()
    _ACTIONS[options.action](store.configured(), options)


def _import(database: Database, options: Namespace) -> None:
    if options.basis or options.after_failure != "replaced":
        warn(["--basis and --after-failure are not stored. Give them to ramplan fit --records."])
    file = read_by_flags(options, partial(record_files.read_file, database, options.name))
    if options.preview:
        outcome = record_files.preview_file(database, options.name, file)
    else:
        outcome = record_files.store_file(
            database, options.name, file, login_name(), options.file.name
        )
    warn(outcome.warnings)
    if outcome.removed:
        warn([f"Stored rows that go, as their orders are open or cancelled: {outcome.removed}."])
    print_json(outcome.counts)


def _figures(database: Database, options: Namespace) -> None:
    tasks = []
    if options.scenario:
        # Late, since it brings in every feature.
        from dashboard.workspace.transfers.schedule_state import tasks_to_judge

        scenario = read_scenario_file(options.scenario)
        tasks = tasks_to_judge(scenario, records.load(database, options.name).records)
    found = figures_of(database, options.name, options.first, options.last, tasks)
    print_json(found.model_dump(mode="json"))


def _report(_database: Database, options: Namespace) -> None:
    # Late, since it brings in every feature.
    from dashboard.workspace.transfers.monthly.report import monthly_report

    ending = report_ending(options.output)
    scenario = read_scenario_file(options.scenario) if options.scenario else None
    with using_language(options.lang):
        write_file(options.output, monthly_report(options.name, options.month, ending, scenario))


def _undo(database: Database, options: Namespace) -> None:
    print_json(undo_latest(database, options.name, login_name()).model_dump(mode="json"))


def _list(database: Database, _options: Namespace) -> None:
    print_json([entry.model_dump(mode="json") for entry in set_entries(database)])


def _export(database: Database, options: Namespace) -> None:
    if options.output.suffix.lower() != ".xlsx":
        raise InputError(f"The export is a workbook, so {options.output} must end in .xlsx.")
    write_file(options.output, record_files.exported(database, options.name))


def _update(_database: Database, options: Namespace) -> None:
    # Late, since it brings in every feature.
    from dashboard.workspace.transfers.update_from_records import updated_scenario

    scenario = read_scenario_file(options.scenario)
    updated, warnings = updated_scenario(scenario, options.name, options.start)
    warn(warnings)
    print_json(document(updated))


def _look_back(database: Database, options: Namespace) -> None:
    # Late, since it brings in every feature.
    from dashboard.workspace.transfers.look_back import checked_for, in_words, looked_back

    stored = records.load(database, options.name)
    basis = options.basis or usual_basis(stored.records)
    try:
        chosen = Selection(name=stored.info.name, basis=basis, type=options.type, last=options.last)
    except ValidationError as error:
        raise refused(error) from None
    if options.scenario:
        scenario = read_scenario_file(options.scenario)
        outcome = checked_for(document(scenario), chosen)
    else:
        outcome = looked_back(chosen, None)
    warn(in_words(outcome))
    print_json(outcome.model_dump(mode="json"))


def _delete(database: Database, options: Namespace) -> None:
    records.delete(database, options.name)
    print(f"Deleted the records “{options.name}”.", file=sys.stderr)


_ACTIONS = {
    "import": _import,
    "figures": _figures,
    "report": _report,
    "undo": _undo,
    "list": _list,
    "export": _export,
    "update": _update,
    "look-back": _look_back,
    "delete": _delete,
}
