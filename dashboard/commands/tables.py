"""A table named on the command line. Where the page would ask, this names the flag to add."""

from argparse import Namespace
from collections.abc import Callable
from typing import TypeVar

from pydantic import ValidationError

from dashboard.commands.console import read_file, warn, write_file
from dashboard.files.left_out import left_out_file, left_out_lines
from dashboard.files.tables import MAX_FILE_BYTES
from dashboard.files.tables.reading import Options, Reading, Setting
from dashboard.wording.problems import InputError, problems, summary

Value = TypeVar("Value")


def read_table(flags: Namespace, read: Callable[[bytes, Options], Reading[Value]]) -> Value:
    reading = read(read_file(flags.file, MAX_FILE_BYTES), _options(flags))
    warn([*left_out_lines(reading), *reading.warnings])
    if flags.left_out:
        write_file(flags.left_out, left_out_file(reading))
    if reading.value is not None:
        return reading.value
    asked = [f"{one.question} Add {_flag(one)}." for one in reading.settings if one.question]
    asked += [
        f"What does “{code.text}” mean (rows: {code.rows})? "
        f'Add --code "{code.text}=failure", or =planned, =end or =ignore.'
        for code in reading.codes
        if code.meaning is None
    ]
    raise InputError("\n".join(filter(None, [reading.error, *asked])))


def _flag(setting: Setting) -> str:
    option, _dot, role = setting.option.partition(".")
    if role:
        return f"--column {role}=HEADER"
    return " or ".join(f"--{option} {choice}" for choice in setting.choices or ["VALUE"])


def _pairs(
    flag: str, given: list[str], split: Callable[[str, str], tuple[str, str, str]]
) -> dict[str, str]:
    if bad := [text for text in given if "=" not in text]:
        raise InputError(f"{flag} needs an equals sign, as its help shows: “{bad[0]}” has none.")
    return {key: value for key, _sign, value in (split(text, "=") for text in given)}


def _options(flags: Namespace) -> Options:
    given = {name: value for name, value in vars(flags).items() if name in Options.model_fields}
    given["columns"] = _pairs("--column", flags.column, str.partition)
    given["codes"] = _pairs("--code", getattr(flags, "code", []), str.rpartition)
    try:
        return Options.model_validate(given)
    except ValidationError as error:
        raise InputError(summary(problems(error))) from None
