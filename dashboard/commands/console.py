"""Files in, JSON and warnings out."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path

from dashboard.files.scenario_file import MAX_SCENARIO_BYTES, read_scenario
from dashboard.wording.problems import InputError
from models import Scenario


def read_file(path: Path, most_bytes: int) -> bytes:
    """Read a file up to one byte past the limit, so that the caller can refuse a larger one."""
    try:
        with path.open("rb") as source:
            return source.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def read_scenario_file(path: Path) -> Scenario:
    return read_scenario(read_file(path, MAX_SCENARIO_BYTES))


def report_ending(output: Path) -> str:
    """The kind of report that a file's name asks for: pdf or xlsx."""
    ending = output.suffix.lower().removeprefix(".")
    if ending not in ("pdf", "xlsx"):
        raise InputError("The output's name must end in .pdf or .xlsx.")
    return ending
