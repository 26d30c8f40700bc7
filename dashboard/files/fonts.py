"""The fonts of our PDFs, and the letters that they cannot draw."""

import unicodedata
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

from dashboard.wording.formats import listed
from dashboard.wording.language import _

FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
# The usual font, then those that it falls back on.
_FONT_FILES = ("DejaVuSans.ttf", "DejaVuSerif.ttf", "DejaVuSansMono.ttf", "STIXGeneral.ttf")


def font_warning(text: str) -> str:
    """A warning that names the letters of `text` that will print as boxes. Empty if none will."""
    missing = sorted(
        letter
        for letter in set(text)
        if _is_drawn(letter) and not any(ord(letter) in _code_points(one) for one in _FONT_FILES)
    )
    if not missing:
        return ""
    return _(
        "The PDF's font lacks some letters, so they print as boxes: {letters}. "
        "Retype those texts in Latin letters, or use the workbook, which keeps them.",
        letters=listed([f"{letter} (U+{ord(letter):04X})" for letter in missing], 4),
    )


def _is_drawn(letter: str) -> bool:
    return not (
        letter.isspace()
        or unicodedata.category(letter) == "Cf"
        or "VARIATION SELECTOR" in unicodedata.name(letter, "")
    )


@cache
def _code_points(font_file: str) -> frozenset[int]:
    return frozenset(FT2Font(str(FONTS / font_file)).get_charmap())
