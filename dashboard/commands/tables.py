"""A table named on the command line. Where the page would ask, this names the flags to add."""

import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any, TypeVar

from pydantic import ValidationError

from dashboard.commands.console import read_file, warn, write_file
from dashboard.files.rejected_rows import rejected_row_lines, rejected_rows_file
from dashboard.files.tables import MAX_FILE_BYTES
from dashboard.files.tables.reading import Code, Options, Reading, Setting, Suggestion
from dashboard.wording.formats import shortened
from dashboard.wording.problems import InputError, problems, summary

Value = TypeVar("Value")

# The options that a flag of another name sets one entry of.
_FLAGS = {
    "columns": "--column",
    "states": "--state",
    "lanes": "--lane",
    "skip_assets": "--skip-asset",
}


def read_by_flags(flags: Namespace, read: Callable[[bytes, Options], Reading[Value]]) -> Value:
    """Read the table as the flags say, and tell what was understood or must be answered."""
    reading = read(read_file(flags.file, MAX_FILE_BYTES), _options(flags))
    if reading.understood:
        print(reading.understood, file=sys.stderr)
    warn(f"{offer.text} {_proposal(offer.answer)}." for offer in reading.offers)
    warn([*rejected_row_lines(reading), *reading.warnings])
    if flags.left_out:
        write_file(flags.left_out, rejected_rows_file(reading))
    if reading.value is not None:
        return reading.value
    asked = [_question(setting) for setting in reading.settings if setting.question]
    unknown = [code for code in reading.codes if code.meaning is None]
    asked += map(_code_question, unknown)
    if len(unknown) > 3:
        asked.append('For all the codes that you do not name, add --code "*=ignore".')
    raise InputError("\n".join(filter(None, [reading.error, *asked])))


def _question(setting: Setting) -> str:
    if setting.answers:
        return "\n  ".join([setting.question, *map(_proposal, setting.answers)])
    if setting.option.startswith("columns."):
        return f"{setting.question} Add {_flag(setting.option, 'HEADER')}."
    flags = [_flag(setting.option, choice) for choice in setting.choices or ["VALUE"]]
    return f"{setting.question} Add {' or '.join(flags)}."


def _code_question(code: Code) -> str:
    samples = "; ".join(f"“{shortened(text, 40)}”" for text in code.samples)
    rows = f"rows: {code.rows}" + (f", such as {samples}" if samples else "")
    what = f"“{code.text}”" if code.text else "an empty cell"
    flag = _option("--code", f"{code.text}=failure", always_quoted=True)
    return f"What does {what} mean ({rows})? Add {flag}, or =planned, =end or =ignore."


def _proposal(answer: Suggestion) -> str:
    flags = [
        _flag(path, value)
        for path, values in answer.options.items()
        for value in ([values] if isinstance(values, str) else values)
    ]
    return f"{answer.label}: add {' '.join(flags)}"


def _flag(path: str, value: str) -> str:
    option, dot, key = path.partition(".")
    flag = _FLAGS.get(option, f"--{option.replace('_', '-')}")
    return _option(flag, f"{key}={value}" if dot else value)


def _option(flag: str, value: str, *, always_quoted: bool = False) -> str:
    """A flag with its value, as it can be pasted into a shell."""
    # A value that starts with a dash would be taken for a flag.
    joint = "=" if value.startswith("-") else " "
    if re.search(r'["$`\\!]', value):
        return flag + joint + shlex.quote(value)
    plain = re.fullmatch(r"[\w=.-]+", value) and not always_quoted
    return flag + joint + (value if plain else f'"{value}"')


def _pairs(
    flag: str, given: list[str], split: Callable[[str, str], tuple[str, str, str]]
) -> dict[str, str]:
    if bad := [text for text in given if "=" not in text]:
        raise InputError(f"{flag} needs an equals sign, as its help shows: “{bad[0]}” has none.")
    return {key: value for key, _sign, value in (split(text, "=") for text in given)}


def _options(flags: Namespace) -> Options:
    given: dict[str, Any] = {
        name: value for name, value in vars(flags).items() if name in Options.model_fields
    }
    given["columns"] = _pairs("--column", flags.column, str.partition)
    if "lane" in flags:
        given["lanes"] = _pairs("--lane", flags.lane, str.rpartition)
    if "code" in flags:
        given["codes"] = _pairs("--code", flags.code, str.rpartition)
        given["states"] = _pairs("--state", flags.state, str.rpartition)
        given["skip_assets"] = flags.skip_asset
        given["groups"] = [
            {"name": name, "keywords": words.split(",")}
            for words, name in _pairs("--group", flags.group, str.rpartition).items()
        ]
    try:
        # What is not given may be remembered by a set of records.
        return Options.model_validate({name: value for name, value in given.items() if value})
    except ValidationError as error:
        raise InputError(summary(problems(error))) from None
