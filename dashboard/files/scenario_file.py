"""A scenario as a JSON file."""

import json
import re
from typing import Any

from pydantic import ValidationError

from dashboard.wording.language import _
from dashboard.wording.problems import InputError, refused
from models import Results, Scenario, solve

MAX_SCENARIO_BYTES = 10_000_000


def document(scenario: Scenario) -> dict[str, Any]:
    """A scenario as plain JSON values, without the keys that are not set."""
    return scenario.model_dump(mode="json", exclude_none=True)


def write_scenario(scenario: Scenario) -> str:
    return json.dumps(document(scenario), indent=2, ensure_ascii=False) + "\n"


def checked(data: object, *, on_page: bool = False) -> Scenario:
    """Validate data as a scenario, or raise InputError that names each bad input."""
    try:
        return Scenario.model_validate(data)
    except ValidationError as error:
        raise refused(error, on_page=on_page) from None


def results_of(scenario: Scenario) -> Results:
    """Solve a scenario, or raise InputError if its sections do not fit each other."""
    try:
        return solve(scenario)
    except ValidationError as error:
        raise refused(error) from None


def read_scenario(content: bytes) -> Scenario:
    return checked(read_json(content))


def too_large() -> InputError:
    """Make the error for a scenario past the size limit."""
    megabytes = MAX_SCENARIO_BYTES // 10**6
    return InputError(
        _("The scenario is too large: the limit is {megabytes} MB.", megabytes=megabytes)
    )


def read_json(content: bytes) -> object:
    """Parse a scenario file's JSON, refusing one that is too large, broken or repeats a key."""
    if len(content) > MAX_SCENARIO_BYTES:
        raise too_large()
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            _(
                "This is not a scenario file: the JSON breaks at line {line}, column {column}.",
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    except UnicodeDecodeError:
        raise InputError(_("A scenario file must be JSON text saved as UTF-8.")) from None
    except (RecursionError, ValueError):
        raise InputError(_("The JSON is nested too deeply, or holds a huge number.")) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(_("The key “{key}” stands twice in one place. Keep one.", key=key))
        found[key] = value
    return found


def file_name(name: str, ending: str) -> str:
    """A name that is safe in a header and on every file system."""
    stem = re.sub(r"\W+", "-", name).strip("-")[:80]
    return f"{stem or 'ramplan'}.{ending}"
