"""Names that differ only in case, spacing or a final full stop are one name."""

import unicodedata
from collections.abc import Callable, Sequence

import numpy as np

from dashboard.files.tables import InputTable
from dashboard.files.tables.grid import Column, Mask, Whole
from dashboard.files.tables.reading import Phrase
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

MAX_COMPONENTS = 5_000
_LONGEST_NAME = 200


def folded(name: str) -> str:
    """A name in the spelling by which it is compared."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def grouped(
    table: InputTable, key: str, among: Mask, fold: Callable[[str], str] = folded
) -> tuple[Whole, list[str]]:
    """Group a column's rows by name.

    Each row's number in the sorted list of names, or -1; and each name's commonest spelling.
    """
    column = table.column(key)
    counts = np.bincount(column.codes[among], minlength=len(column.cells))
    used = np.flatnonzero((counts > 0) & ~column.missing).tolist()
    spelled = {code: _spelling(column.texts[code]) for code in used}
    tally: dict[str, int] = {}
    for code, spelling in spelled.items():
        tally[spelling] = tally.get(spelling, 0) + counts[code]
    names: dict[str, str] = {}
    for spelling in sorted(tally, key=lambda spelling: (-tally[spelling], spelling)):
        names.setdefault(fold(spelling), spelling)
    ordered = sorted(names, key=lambda key: names[key].casefold())
    places = {key: place for place, key in enumerate(ordered)}
    numbers = np.array(
        [
            places.get(fold(spelled.get(code) or _spelling(text)), -1)
            for code, text in enumerate(column.texts)
        ]
    )
    return numbers[column.codes], [names[key] for key in ordered]


def _spelling(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", text).split())
    if not text.isprintable():
        text = "".join(filter(str.isprintable, text))
    return shortened(text, _LONGEST_NAME)


def components(table: InputTable, among: Mask) -> tuple[Whole, list[str]]:
    """Each row's component, and the components' names. Too many are refused."""
    if not table.has("component"):
        return np.zeros(len(table.rows), np.int64), [""]
    numbers, names = grouped(table, "component", among)
    if len(names) > MAX_COMPONENTS:
        raise InputError(
            _(
                "“{column}” names {count} components, and the limit is {most}. Check that it is "
                "the right column, or split the file.",
                column=table.header("component"),
                count=exact(len(names)),
                most=exact(MAX_COMPONENTS),
            )
        )
    return numbers, names


def by_component(components: Whole, among: Mask, names: Sequence[str]) -> list[Whole]:
    """For each name, the indices of its rows, in their order."""
    rows = np.flatnonzero(among)
    rows = rows[np.argsort(components[rows], kind="stable")]
    return np.split(rows, np.searchsorted(components[rows], np.arange(1, len(names))))


def filled_down(column: Column) -> Column | None:
    """The column with each name carried down, if it names each block in its first row only."""
    named = np.flatnonzero(column.codes)
    if len(named) < 2 or named[0] or 2 * len(named) > len(column.codes):
        return None
    if len(np.unique(column.codes[named])) < len(named):
        return None
    blocks = np.cumsum(column.codes > 0) - 1
    return Column(column.codes[named][blocks], column.cells)


def fill_down(table: InputTable, key: str) -> None:
    """Carry a column's names down to the empty cells below them, where it is laid out so."""
    if filled := filled_down(table.column(key)):
        table.columns[table.places[key]] = filled
        table.warn(
            _(
                "Each name in “{column}” was carried down to the empty cells below it.",
                column=table.header(key),
            )
        )


def commonest(column: Column, among: Mask, most: int) -> list[Phrase]:
    """The texts that most of these rows have, with how many have each."""
    counts = np.bincount(column.codes[among], minlength=len(column.cells))
    used = np.flatnonzero(counts)
    top = used[np.argsort(-counts[used], kind="stable")[: most + 1]]
    phrases = [Phrase(_spelling(column.texts[code]), int(counts[code])) for code in top]
    return [phrase for phrase in phrases if phrase.text][:most]
