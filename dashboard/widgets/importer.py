"""The dialog that shows how a table was read, and takes corrections."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from dashboard.files.left_out import left_out_lines
from dashboard.files.tables.reading import MAX_UPLOAD_BYTES, Code, Reading, Setting
from dashboard.findings.answer import Table
from dashboard.widgets import blocks
from dashboard.widgets.component import Json, Widget
from dashboard.wording import terms
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import first_lines

_MOST_COLUMNS = 30


def importer(operation: str, label: str, *, tells: str = "") -> Widget:
    """The operation is `told` the working scenario's value at the path `tells`."""
    return Widget(
        "Importer",
        operation=operation,
        label=label,
        tells=tells,
        accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods",
        megabytes=MAX_UPLOAD_BYTES // 10**6,
    )


def preview(reading: Reading[Any], use: Callable[[Any], tuple[str, Json]]) -> Json:
    """`use` turns what was read into a sentence about it and the commands that apply it."""
    summary, commands = ("", None) if reading.value is None else use(reading.value)
    first_rows = Table(
        _("First rows of {count}", count=exact(reading.row_count)),
        _clipped(reading.headers),
        [_clipped(row) for row in reading.first_rows],
        reading.description,
    )
    return {
        "fault": reading.error,
        "table": blocks.table(first_rows) if reading.headers else None,
        "settings": [_setting(setting) for setting in reading.settings],
        "codes": [_setting(_code_setting(code)) for code in reading.codes],
        "leftOut": first_lines(left_out_lines(reading)).splitlines(),
        "warnings": reading.warnings,
        "summary": summary,
        "commands": commands,
    }


def _clipped(cells: Sequence[str]) -> list[str]:
    """Also without the millionths of a second that a workbook's times have."""
    return [
        shortened(re.sub(r"(?<=:\d\d)\.\d{6}$", "", cell), 40) for cell in cells[:_MOST_COLUMNS]
    ]


def _code_setting(code: Code) -> Setting:
    label = f"{shortened(code.text, 40) or _('(empty)')} ({exact(code.rows)})"
    meanings = {key: _(words) for key, words in terms.MEANINGS.items()}
    question = "" if code.meaning else _("Is this a failure or planned work?")
    return Setting(f"codes.{code.text}", label, code.meaning, meanings, question)


def _setting(setting: Setting) -> Json:
    return {
        "path": setting.option.split(".", 1),
        "label": setting.label,
        "value": setting.value,
        "choices": None if setting.choices is None else list(setting.choices.items()),
        "question": setting.question,
    }
