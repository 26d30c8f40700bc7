"""Whether a column's numbers have a decimal point or a decimal comma."""

from collections.abc import Callable, Sequence

import numpy as np

from dashboard.files.tables.grid import Column
from dashboard.files.tables.numbers import TwoWays, point_and_comma, two_ways
from dashboard.files.tables.reading import Setting
from dashboard.wording.language import _

_USUAL_BY_DELIMITER = {",": "point", ";": "comma"}
# So many of another column's distinct cells are looked at for a hint.
_GLANCE = 500


def mark_setting(mark: str | None, question: str = "") -> Setting:
    choices = {"point": _("Point: 1,234.5"), "comma": _("Comma: 1.234,5")}
    return Setting("decimal", _("Decimal mark"), mark, choices, question)


def guessed_mark(
    read: TwoWays,
    columns: Sequence[Column],
    delimiter: str,
    header: str,
    unclear: str,
    warn: Callable[[str], None],
) -> Setting:
    """The mark that a column's other cells prove or the file hints at, or else a question.

    `unclear` cites a cell that can be read both ways, and `columns` are all the file's.
    """
    marks = _proven_marks(read)
    if len(marks) == 1:
        return mark_setting(marks.pop())
    if not marks and (mark := _hinted_mark(read, columns, delimiter)):
        warn(
            _(
                "“{column}” was read with “{mark}” as the decimal mark, going by the rest of "
                "the file. Check that this is right for {cell}.",
                column=header,
                cell=unclear,
                mark="." if mark == "point" else ",",
            )
        )
        return mark_setting(mark)
    question = _(
        "In “{column}”, {cell} can be read as a fraction or as thousands. Is the "
        "file's decimal mark a point or a comma?",
        column=header,
        cell=unclear,
    )
    return mark_setting(None, question)


def _proven_marks(read: TwoWays) -> set[str]:
    proofs = {"point": read.only_point, "comma": read.only_comma}
    return {mark for mark, cells in proofs.items() if cells.any()}


def _hinted_mark(read: TwoWays, columns: Sequence[Column], delimiter: str) -> str | None:
    marks: set[str] = set()
    for column in columns:
        other = two_ways([point_and_comma(cell) for cell in column.cells[:_GLANCE]])
        if np.isnan(other.either[~column.missing[:_GLANCE]]).sum() <= len(other.point) // 10:
            marks |= _proven_marks(other)
    usual = _USUAL_BY_DELIMITER.get(delimiter)
    if marks:
        # A point among semicolons may be in an ID such as 1.2, which proves nothing.
        doubtful = len(marks) > 1 or (usual == "comma" and "point" in marks)
        return None if doubtful else marks.pop()
    # The delimiter alone never speaks for thousands, nor for 1.200 being less than 950.
    values = read.point if usual == "point" else read.comma
    others = values[~read.ambiguous & ~np.isnan(values)]
    largest = np.abs(values[read.ambiguous]).max()
    return usual if largest < 1000 and not (others > largest).any() else None
