"""`ramplan fit`: fit lives to a file of failure records or a stored set, and print them as JSON."""

import datetime
from argparse import Namespace

import numpy as np
from pydantic import ValidationError

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_by_flags
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.fitting import fitted_section
from dashboard.features.failures.stored import read_stored
from dashboard.files.records import Records, read_records
from dashboard.files.tables import Options, Reading
from dashboard.files.tables.reading import LAST_RECORD
from dashboard.wording.problems import InputError, refused
from models.fitting import Sample
from models.fitting.readings import better_reading, can_be_repaired, is_misread
from models.provenance import Selection

_OF_FILES = ("unit", "column", "code", "state", "group", "set_aside", "skip_asset", "left_out")


def run(options: Namespace) -> None:
    repaired = options.after_failure == "repaired"
    if options.records is None:
        if options.type or options.first:
            raise InputError("--type and --from choose among stored records. Add --records NAME.")
        records = read_by_flags(options, _read_as_repaired if repaired else read_records)
    else:
        records = _stored(options)
    names = {sample.name for sample in records.samples if repaired}
    section = fitted_section(records, options.records or options.file.name, names)
    solved = FAILURES.solved(section)
    warn(FAILURES.answer(solved).warnings)
    if any(map(is_misread, section.components)):
        other = "replaced" if repaired else "repaired"
        warn([f"To read every component that way, use --after-failure {other}."])
    components = [
        fitted.model_dump(mode="json", exclude={"chosen", "other_reading"})
        | {"doubts": found.doubts, "better_reading": better_reading(fitted)}
        for fitted, found in zip(section.components, solved.results.components, strict=True)
    ]
    print_json({"unit": section.unit, "components": components})


def _stored(options: Namespace) -> Records:
    """Read a stored set. As in a file, lives run by the date unless --basis says otherwise."""
    if given := [key for key in _OF_FILES if getattr(options, key)]:
        flag = "--" + given[0].replace("_", "-")
        raise InputError(f"{flag} is for reading a file. Give it to `ramplan records import`.")
    own_ends = options.end == LAST_RECORD
    selection = {
        "name": options.records,
        "basis": options.basis or "date",
        "type": options.type,
        "first": _date("--from", options.first),
        "last": None if own_ends else _date("--end", options.end),
        "own_ends": own_ends or None,
    }
    try:
        lives = read_stored(Selection.model_validate(selection))
    except ValidationError as error:
        raise refused(error) from None
    warn(lives.warnings)
    return lives.records


def _date(flag: str, text: str | None) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text) if text else None
    except ValueError:
        raise InputError(f"{flag} needs a date such as 2026-11-30, not “{text}”.") from None


def _read_as_repaired(content: bytes, options: Options) -> Reading[Records]:
    """Read the records. A list of failure times that only rise is taken as the ages at them."""
    reading = read_records(content, options)
    if reading.value is None or all(map(can_be_repaired, reading.value.samples)):
        return reading
    header = next((one.value for one in reading.settings if one.option == "columns.time"), None)
    if "time" in options.columns or not (header and all(map(_runs_on, reading.value.samples))):
        raise InputError(
            "--after-failure repaired needs the part's age at each failure, and this file was "
            "read as a list of lives. If its times are ages that run on from one failure to the "
            "next, add --column age=HEADER."
        )
    columns = options.columns | {"age": header}
    return read_records(content, options.model_copy(update={"columns": columns}))


def _runs_on(sample: Sample) -> bool:
    single_failures = sample.failed.all() and (sample.counts == 1).all() and sample.uppers is None
    return bool(single_failures and (np.diff(sample.times) > 0).all())
