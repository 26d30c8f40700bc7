"""The assets of a history: which column names them, and which names stand for no asset."""

import re

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.names import folded, grouped
from dashboard.files.records.questions import (
    MOST_ANSWERS,
    ask_column,
    assume,
    choosing,
    is_settled,
)
from dashboard.files.records.values import Values, spare_values
from dashboard.files.records.vocabulary import is_yes_or_no
from dashboard.files.tables import InputTable, plain
from dashboard.files.tables.grid import Whole
from dashboard.files.tables.reading import Offer, Suggestion
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _

_PLACEHOLDER = re.compile(
    r"|0+|9{4,}|x{2,}|unknown|unk|none|dummy|tbd|misc|other|various|general|brak|nieznany|inne"
    r"|rozne|unbekannt|ohne|keine?|sonstige"
)


def assets_of(table: InputTable) -> tuple[Whole, list[str]]:
    """Each row's asset, and the assets' names.

    Rows that name none, or a skipped one, are rejected.
    """
    if not table.has("asset"):
        _ask_for_asset(table)
    if not table.has("asset"):
        return np.zeros(len(table.rows), np.int64), [""]
    table.reject_empty("asset")
    numbers, names = grouped(table, "asset", table.kept)
    skipped = {folded(name) for name in table.options.skip_assets}
    if skipped:
        skipped_numbers = [number for number, name in enumerate(names) if folded(name) in skipped]
        table.reject(np.isin(numbers, skipped_numbers), _("The asset was chosen to be left out."))
    _point_out_placeholders(table, numbers, names)
    return numbers, names


def may_name_assets(values: Values) -> bool:
    """Whether a column holds names or whole numbers that come back in other rows."""
    if values.is_dates or (values.is_numeric and (values.unit or not values.is_whole)):
        return False
    if values.is_row_number or is_yes_or_no(values.code_keys):
        return False
    return 1 < values.distinct < len(values.texts)


def _ask_for_asset(table: InputTable) -> None:
    suspects = [] if is_settled(table, "asset") else spare_values(table)
    suspects = [
        one
        for one in suspects
        if may_name_assets(one) or (one.distinct > 1 and hints.suggests(one.header, hints.ASSET))
    ]
    suspects = [one for one in suspects if not (one.is_numeric and _likelihood(one) < 0)]
    if not suspects:
        table.warn(_("No column names an asset, so all rows were taken to belong to one."))
        return
    suspects = sorted(suspects, key=lambda one: -_likelihood(one))[:MOST_ANSWERS]
    headers = [one.header for one in suspects]
    question = _(
        "Which column names the asset? It may be: {names}. With none, all rows belong to one "
        "asset.",
        names=listed(headers),
    )
    answers = [choosing(header, asset=header) for header in headers]
    ask_column(table, "asset", question, [*answers, choosing(_("All are one asset"), asset="")])
    if _likelihood(suspects[0]) > 0:
        assume(table, "asset", suspects[0].place)


def _likelihood(values: Values) -> int:
    other = hints.suggests(values.header, hints.KIND) or hints.suggests(values.header, hints.ASIDE)
    return hints.suggests(values.header, hints.ASSET) - other


def _point_out_placeholders(table: InputTable, numbers: Whole, names: list[str]) -> None:
    counts = np.bincount(numbers[table.kept], minlength=len(names))
    usual = np.median(counts) if len(names) > 1 else np.inf
    # In a fleet that is numbered from 0, asset 0 is like the others.
    from_zero = {"1", "2"} <= set(names[:100_000]) or set(names) == {"0", "1"}
    found = [
        number
        for number, name in enumerate(names if len(names) > 1 else ())
        if counts[number]
        and (name[:1] in "09" or not name[-1:].isdigit())
        and _PLACEHOLDER.fullmatch(plain(name))
        and not (name == "0" and from_zero and counts[number] < 3 * usual)
    ]
    if found:
        text = _(
            "These look like placeholders for an unknown asset: {names}. Each was counted as one "
            "asset, which makes lives too short.",
            names=listed([f"“{names[at]}” ({exact(int(counts[at]))})" for at in found]),
        )
        skipped = [*table.options.skip_assets, *(names[at] for at in found)]
        answer = Suggestion(_("Leave their rows out"), {"skip_assets": skipped})
        table.reading.offers.append(Offer(text, answer))
