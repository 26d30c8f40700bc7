"""The rows among the data that hold none: totals, rules, and headers and titles repeated."""

import re
from collections.abc import Sequence

import numpy as np

from dashboard.files.tables.grid import Column, Mask, Row, as_text, tidy
from dashboard.files.tables.numbers import point_and_comma, two_ways
from dashboard.files.tables.sheets import Marks
from dashboard.files.tables.table import InputTable
from dashboard.wording.language import _

_TOTAL = (
    r"(?:(?:grand |sub-? ?)?totals?|sum|suma(?: ko[nń]cowa| cz[eę][sś]ciowa| ca[lł]kowita)?|razem"
    r"|podsuma|og[oó][lł]em|[lł][aą]cznie|(?:gesamt|zwischen|teil|end)?summe|(?:ins)?gesamt"
    r"|(?:gesamt|teil)ergebnis)"
)
# These are totals only beside a group's name, as Excel's Subtotal command writes them.
_OF_GROUP = rf"(?:{_TOTAL}|ergebnis|average|[sś]rednia|mittelwert|count|anzahl)"
_STEMS = (
    *("tot", "sum", "razem", "ogó", "ogo", "cznie", "gesamt", "ergebnis"),
    *("average", "rednia", "mittelwert", "count", "anzahl"),
)
_STEM = re.compile("|".join(_STEMS))
_SURELY_TOTAL = re.compile(
    rf"{_TOTAL}\W*(?::.*)?|grand (?:average|count)|[sś]rednia ca[lł]kowita|gesamt\w*(?:wert|zahl)",
    re.IGNORECASE,
)
_PERHAPS_TOTAL = re.compile(rf"{_TOTAL}\b.*|.*\b{_TOTAL}\W?", re.IGNORECASE | re.DOTALL)
_GROUP_TOTAL = re.compile(
    rf"(.{{1,200}}?)[ :–—-]{{1,3}}{_OF_GROUP}:?|{_TOTAL}(?: for| dla| für)?[ :–—-]{{1,3}}(.+)",
    re.IGNORECASE,
)
_STARRED = re.compile(r"\*+(\s.*)?")
_RULE = re.compile(r"[-=_+ ]{3,}")


def reject_non_data_rows(
    table: InputTable, names: Sequence[str], titles: Sequence[Row], marks: Marks
) -> None:
    """Reject the rows that hold no data: totals, rules, and repeated headers and titles.

    `names` are the headers as written, and `titles` the rows above them.
    """
    repeated = np.full(len(table.rows), any(names))
    for column, name in zip(table.columns, names, strict=True):
        if repeated.any():
            repeated &= _equal(column, name)
    table.reject(repeated, _("The row repeats the header."), non_data=True)
    headings = np.isin(table.rows, list(marks.headings)) | _repeated_titles(table, titles)
    headings |= _rules(table)
    table.reject(headings, _("The row is a page's heading or a rule."), non_data=True)
    summing = _labelled_totals(table)
    for role in table.roles:
        if role.never_in_totals:
            summing &= ~table.column(role.key).filled
    summing |= _starred_totals(table, framed=table.delimiter == "|")
    summing |= np.isin(table.rows, list(marks.totals))
    table.reject(summing, _("The row is a total."), non_data=True)


def _equal(column: Column, name: str) -> Mask:
    same = column.texts == name
    if " " in name and not same.any() and len(column.cells) < 10_000:
        same = np.array([" ".join(text.split()) == name for text in column.texts])
    return same[column.codes]


def _matching(column: Column, pattern: re.Pattern[str], among: Sequence[int] | None = None) -> Mask:
    """The rows whose cell matches. `among` are the distinct cells that are worth a look."""
    found = np.zeros(len(column.cells), bool)
    for code in range(len(found)) if among is None else among:
        found[code] = bool(pattern.fullmatch(column.texts[code]))
    return found[column.codes]


def _sparse(table: InputTable) -> Mask:
    counts = _filled_cells(table)
    return 2 * counts <= np.median(counts)


def _filled_cells(table: InputTable) -> np.ndarray:
    return sum((column.filled for column in table.columns), np.zeros(len(table.rows), int))


def _gappy(table: InputTable) -> Mask:
    gappy = np.zeros(len(table.rows), bool)
    for key in table.places:
        gappy |= ~table.column(key).filled
    return gappy


def _rules(table: InputTable) -> Mask:
    rules = np.ones(len(table.rows), bool)
    for column in table.columns:
        if not column.mentions("---", "===", "___"):
            rules &= ~column.filled
        else:
            rules &= _matching(column, _RULE) | ~column.filled
        if not rules.any():
            return rules
    return rules & (_filled_cells(table) > 0)


def _repeated_titles(table: InputTable, titles: Sequence[Row]) -> Mask:
    """The rows that repeat a title on each page, with another page number."""
    found = np.zeros(len(table.rows), bool)
    written = [[as_text(tidy(cell)) for cell in cells] for _number, cells in titles]
    shapes = {_shape(cells) for cells in written if any(map(str.isalpha, "".join(cells)))}
    if shapes and len(found):
        counts = _filled_cells(table)
        short = np.isin(counts, list(map(len, shapes))) & (counts < np.median(counts))
        rows = np.flatnonzero(short)
        found[rows] = [_shape(cells) in shapes for cells in table.cells(rows)]
    return found


def _shape(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(re.sub(r"[\d\s]+", " ", cell) for cell in cells if cell)


def _labelled_totals(table: InputTable) -> Mask:
    """The rows that open with a word such as Total.

    With a label such as “Total for May” the row must also have gaps, follow its group, or hold the
    sum of the rows above.
    """
    found, doubtful, seen = np.zeros((3, len(table.rows)), bool)
    gappy = _gappy(table)
    for column in table.columns:
        first = column.filled & ~seen
        seen |= first
        if not column.mentions(*_STEMS):
            continue
        labels = [code for code, text in enumerate(column.texts) if _STEM.search(text.lower())]
        sure = _matching(column, _SURELY_TOTAL, labels)
        perhaps = _matching(column, _PERHAPS_TOTAL, labels)
        found |= first & (sure | perhaps & gappy)
        if (beside := _beside_their_groups(column, labels)).any():
            found |= beside & (first | _sparse(table))
        doubtful |= sure | first & perhaps
    if (doubtful & ~found).any():
        found |= _sums(table, doubtful | found, fewest=2)
    return found


def _beside_their_groups(column: Column, labels: Sequence[int]) -> Mask:
    """The rows with a label such as “Door Total” directly under “Door”, or above it."""
    groups = np.full(len(column.cells), "", object)
    for code in labels:
        if match := _GROUP_TOTAL.fullmatch(column.texts[code]):
            groups[code] = match[1] or match[2]
    named, texts = groups[column.codes], column.texts[column.codes]
    return (named != "") & ((named == np.roll(texts, 1)) | (named == np.roll(texts, -1)))


def _starred_totals(table: InputTable, *, framed: bool) -> Mask:
    """The totals that SAP stars in the first column. A star may also mean every component."""
    if not table.columns or not (column := table.columns[0]).mentions("*"):
        return np.zeros(len(table.rows), bool)
    starred = _matching(column, _STARRED)
    if not starred.any():
        return starred
    sparse = _sparse(table)
    if 0 in table.spare:
        sparse |= _gappy(table) | framed
    return starred & sparse | _sums(table, starred, fewest=1)


def _sums(table: InputTable, candidates: Mask, fewest: int) -> Mask:
    """The candidates with a number that sums the rows since an earlier candidate, or all."""
    found = np.zeros(len(table.rows), bool)
    rows = np.flatnonzero(candidates)
    if not len(rows):
        return found
    data = table.kept & ~candidates
    above = np.cumsum(data)[rows]
    for column in table.columns:
        own = two_ways([point_and_comma(column.cells[code]) for code in column.codes[rows]])
        if np.isnan(own.either).all():
            continue
        read = two_ways([point_and_comma(cell) for cell in column.cells])
        for values in (read.point[column.codes], read.comma[column.codes]):
            running = np.cumsum(np.where(data, np.nan_to_num(values), 0))[rows]
            # A total of several groups starts where the previous one of its level ended.
            for back in (*range(1, min(len(rows), 50)), len(rows)):
                sums = running - np.r_[np.zeros(back), running[:-back]]
                counts = above - np.r_[np.zeros(back), above[:-back]]
                close = np.isclose(values[rows], sums, rtol=1e-9, atol=1e-6)
                found[rows] |= close & (counts >= fewest) & (sums > counts)
    # Among many candidates, a few will add up by chance.
    return found & (2 * found.sum() >= len(rows))
