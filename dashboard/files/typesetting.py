"""PDFs from Typst templates. Every text reaches a template as JSON data, never as markup.

Import this late: its libraries are slow to load.
"""

import json
from pathlib import Path

import typst

from dashboard.files.characters import writable
from dashboard.files.fonts import FONTS, font_warning
from models.base import Json


def typeset(template: Path, data: Json) -> tuple[bytes, str]:
    """The PDF, and a warning if its font lacks some of the letters.

    The template finds both in `sys.inputs`, as `data` and `warning`.
    """
    text = json.dumps(_with_writable_texts(data), ensure_ascii=False)
    warning = font_warning(text)
    content = typst.compile(
        template,
        font_paths=[FONTS],
        ignore_system_fonts=True,
        sys_inputs={"data": text, "warning": warning},
    )
    return content, warning


def _with_writable_texts(data: object) -> object:
    if isinstance(data, dict):
        return {key: _with_writable_texts(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_with_writable_texts(value) for value in data]
    return writable(data) if isinstance(data, str) else data
