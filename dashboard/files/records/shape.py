"""Telling a list of lives from a history of work, by the columns and their values."""

from itertools import permutations

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.codes import marked_as
from dashboard.files.records.columns import LIFE_NAMES, METER_NAMES, is_named
from dashboard.files.records.names import grouped
from dashboard.files.records.questions import (
    MOST_ANSWERS,
    ask_age_or_life,
    ask_column,
    assume,
    choosing,
    is_settled,
)
from dashboard.files.records.values import Values, spare_values, values_of
from dashboard.files.tables import InputTable, known_unit
from dashboard.files.tables.reading import Suggestion
from dashboard.wording.formats import listed
from dashboard.wording.language import _


def is_history(table: InputTable) -> bool:
    """Whether each row is a piece of work. It may move a column to the role that fits better."""
    chosen = {key for key, header in table.options.columns.items() if header}
    if chosen & {"time", "lower", "upper"}:
        return False
    if chosen & {"date", "meter", "age"}:
        return True
    placed = [key for key in ("date", "meter", "age") if table.has(key)]
    if table.has("lower") and table.has("upper"):
        return False
    if "entry" in chosen or (table.has("entry") and not table.has("date")):
        if placed and not table.has("time") and placed[-1] != "date":
            table.assign("time", table.places[placed[-1]])
        if table.has("time"):
            return False
    if table.has("time"):
        return _beside_time(table, placed)
    if not placed:
        return _find_measure(table)
    if is_settled(table, "time") or table.has("date") or _runs_on(table, placed[0]):
        return True
    table.assign("time", table.places[placed[0]])
    return False


def _beside_time(table: InputTable, placed: list[str]) -> bool:
    time = table.header("time")
    if not placed and _rises_to_an_end(table):
        table.assign("age", table.places["time"])
        return True
    if not placed or is_named(time, LIFE_NAMES):
        return False
    other = table.header(placed[0])
    question = _(
        "Is “{time}” the length of each life? If so, choose it. With none, lives are measured "
        "between the records in “{other}”.",
        time=time,
        other=other,
    )
    answers = [
        choosing(_("Lives run between the records in “{column}”", column=other), time=""),
        choosing(_("“{column}” is the length of each life", column=time), time=time),
    ]
    history = table.has("date") or table.has("asset")
    ask_column(table, "time", question, answers if history else answers[::-1])
    return history


def _rises_to_an_end(table: InputTable) -> bool:
    """Whether assets have several rows and an end record, which marks their times as ages."""
    ends = marked_as(table, "end") & table.kept
    if is_settled(table, "age") or not table.has("asset") or not ends.any():
        return False
    if is_named(table.header("time"), LIFE_NAMES) or _counts_lives(table):
        return False
    assets, names = grouped(table, "asset", table.kept)
    times = table.numbers("time")
    last = np.full(len(names) + 1, np.nan)
    np.fmax.at(last, assets[ends], times[ends])
    others = table.kept & ~ends & ~np.isnan(last[assets])
    if (times[others] > last[assets[others]]).any():
        ask_age_or_life(table, "time", "age")
    return bool(others.any())


def _counts_lives(table: InputTable) -> bool:
    """Whether the count is a number of lives.

    In a history a count is of the parts renewed: 0 at the end, and seldom above 1.
    """
    if not table.has("count"):
        return False
    counts, ends = table.numbers("count"), marked_as(table, "end") & table.kept
    return bool((counts[ends] > 0).any() and (counts[table.kept] > 1).any())


def _runs_on(table: InputTable, key: str) -> bool:
    """Whether an undated column of distances or ages runs on from row to row."""
    if table.options.basis or (key == "meter" and is_named(table.header(key), METER_NAMES)):
        return True
    if not table.has("asset") or _counts_lives(table):
        return False
    if (marked_as(table, "end") & table.kept).any():
        return True
    if table.has("count"):
        return False
    assets = grouped(table, "asset", table.kept)[0][table.kept]
    parts = grouped(table, "component", table.kept)[0][table.kept]
    chains = assets * (len(parts) + 1) + parts
    order = np.argsort(chains, kind="stable")
    steps = np.diff(table.numbers(key)[table.kept][order])[np.diff(chains[order]) == 0]
    if not len(steps):
        return False
    if (steps < 0).any() and (steps > 0).any():
        ask_age_or_life(table, key, key)
    else:
        table.warn(
            _(
                "“{column}” was read as running on through each asset's rows. If it is the length "
                "of each life, choose it as that.",
                column=table.header(key),
            )
        )
    return True


def _find_measure(table: InputTable) -> bool:
    """Ask which column measures the lives, going by the values, where no header says."""
    if len(table.columns) == 1 and table.spare and not is_settled(table, "time"):
        table.assign("time", 0)
        return False
    spare = spare_values(table)
    bound = [values_of(table, key) for key in ("lower", "upper") if table.has(key)]
    dates = [one for one in spare if one.is_dates]
    spans = sorted(filter(_may_measure, (*spare, *bound)), key=lambda one: not _is_measure(one))
    if len(dates) == 1 and not spans and not is_settled(table, "date"):
        table.assign("date", dates[0].place)
        return True
    only_span = len(spans) == 1 and known_unit(spans[0].unit) and not dates and not bound
    if only_span and not table.has("asset") and not is_settled(table, "time"):
        table.assign("time", spans[0].place)
        return False
    question = _(
        "Which column holds the length of each life? For a history, choose its date or meter "
        "column instead. The columns are: {names}.",
        names=listed(table.headers, 12),
    )
    answers = [
        *(
            choosing(_("A history, dated by “{column}”", column=one.header), date=one.header)
            for one in dates
        ),
        *_pairs(spans),
        *(answer for one in spans for answer in _single(table, one.header)),
    ]
    ask_column(table, "time", question, answers[: 2 * MOST_ANSWERS])
    if dates or len(spans) == 1 or sum(map(_is_measure, spans)) == 1:
        assume(table, "date" if dates else "time", (dates or spans)[0].place)
    return bool(dates)


def _is_measure(values: Values) -> bool:
    return bool(known_unit(values.unit)) or hints.suggests(values.header, hints.MEASURE)


def _may_measure(values: Values) -> bool:
    if not values.is_numeric or values.is_row_number or np.nanmin(values.numbers) < 0:
        return False
    if known_unit(values.unit):
        return True
    aside = any(hints.suggests(values.header, hint) for hint in (hints.ASIDE, hints.IDENTIFIER))
    return not aside and bool(np.nanmax(values.numbers) > 1)


def _single(table: InputTable, header: str) -> list[Suggestion]:
    life = choosing(_("“{column}” is the length of each life", column=header), time=header)
    age = choosing(_("“{column}” is the asset's age", column=header), age=header)
    return [life, age] if table.has("asset") else [life]


def _pairs(spans: list[Values]) -> list[Suggestion]:
    """The readings of two columns of which one never passes the other."""
    answers = []
    for low, high in permutations(spans[:MOST_ANSWERS], 2):
        apart = high.numbers - low.numbers
        if 10 * (apart < 0).sum() >= (apart > 0).sum():
            continue
        names = {"low": low.header, "high": high.header}
        between = _("Failed between “{low}” and “{high}”", **names)
        answers.append(choosing(between, lower=low.header, upper=high.header))
        if high.present.all():
            watched = _("Watched from the age “{low}” to “{high}”", **names)
            answers.append(choosing(watched, entry=low.header, time=high.header))
    return answers
