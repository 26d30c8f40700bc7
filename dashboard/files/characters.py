"""Characters that the files we write cannot hold."""

import re

# What XML forbids (charts and workbooks), and DEL, which iCalendar forbids too.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    """The text with a visible mark in place of each character that would break a file."""
    return _UNWRITABLE.sub("\N{REPLACEMENT CHARACTER}", text)
