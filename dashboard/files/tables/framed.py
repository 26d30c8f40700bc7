"""Lists printed in a frame of bars and dashes, as SAP saves them unconverted."""

import re
from collections.abc import Iterator
from itertools import pairwise

from dashboard.files.tables.grid import HEAD_ROWS, Row
from dashboard.files.tables.reading import MAX_COLUMNS
from dashboard.files.tables.sheets import Marks

_MARGIN = " \t\f"
_RULE = re.compile(r"(?=.*---)[-|+=: ]+")


def is_framed(lines: list[str]) -> bool:
    head = [line.strip(_MARGIN) for line in lines[: 2 * HEAD_ROWS]]
    barred = sum(line.startswith("|") and line.count("|") > 1 for line in head)
    return barred > 1 and any(map(_RULE.fullmatch, head))


def framed_rows(lines: list[str], marks: Marks) -> Iterator[Row]:
    """Split a framed list into rows.

    The lines outside the frame are noted in `marks` as they are met.
    """
    bars: list[int] = []
    for number, written in enumerate(lines, 1):
        line = written.strip(_MARGIN)
        if not line.strip("| ") or _RULE.fullmatch(line):
            continue
        cells = line[1:].removesuffix("|").split("|", MAX_COLUMNS)
        if line[0] != "|" or (len(cells) == 1 and len(bars) > 2):
            marks.headings.add(number)
            cells = [line.strip("| ")]
        elif len(cells) >= len(bars) > 1 and _has_bars_at(line, bars):
            # A bar inside a text: the columns are where they were in the line above.
            cells = [line[left + 1 : right] for left, right in pairwise(bars)]
        elif len(cells) != len(bars) - 1 or len(line) != bars[-1] + 1:
            bars = [bar.start() for bar in re.finditer(r"\|", line)]
        yield number, cells


def _has_bars_at(line: str, bars: list[int]) -> bool:
    return len(bars) > 3 and len(line) == bars[-1] + 1 and all(line[at] == "|" for at in bars)
