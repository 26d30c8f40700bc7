"""Unused columns beside a list of lives that would change the fit: ages, counts and entry ages.

Each is asked about only where its values make that reading plausible.
"""

from dataclasses import replace

import numpy as np
from scipy.special import gammaln

from dashboard.files.records import hints
from dashboard.files.records.assets import may_name_assets
from dashboard.files.records.columns import LIFE_NAMES, is_named
from dashboard.files.records.names import filled_down
from dashboard.files.records.questions import (
    MOST_ANSWERS,
    ask_age_or_life,
    ask_column,
    choosing,
    is_settled,
)
from dashboard.files.records.values import Values, spare_values, values_of
from dashboard.files.tables import InputTable, known_unit, plain
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from models.base import Floats

# An order that independent lives would take by chance less often than this is no accident.
_CHANCE = 0.2
_ASSETS_LOOKED_AT = 300
# An entry age below this share of nearly every life would barely move the fit.
_NOTICEABLE_ENTRY = 0.2


def ask_about_unused_columns(table: InputTable, times: Floats, failed: Mask) -> None:
    """Ask about each unused column that may hold ages, counts or the bounds of a life."""
    spare = spare_values(table)
    # A list of lives has no use for these roles.
    unused = [key for key in ("age", "meter") if table.has(key) and not is_settled(table, key)]
    numeric = [
        one for one in (*spare, *(values_of(table, key) for key in unused)) if one.is_numeric
    ]
    if table.has("time") and not table.has("lower") and not table.has("upper"):
        _ask_about_bounds(table, numeric, times)
        _ask_about_ages(table, spare, times, failed)
    _ask_about_counts(table, [one for one in spare if one.is_numeric], times, failed)


def _ask_about_ages(table: InputTable, spare: list[Values], times: Floats, failed: Mask) -> None:
    if is_settled(table, "time", "age") or table.has("entry"):
        return
    time, known = table.header("time"), table.has("asset")
    suspects = [values_of(table, "asset")] if known else []
    if not known and not is_settled(table, "asset"):
        blocks = (replace(one, column=filled_down(one.column) or one.column) for one in spare)
        suspects = [one for one in blocks if may_name_assets(one) and not _describes_a_kind(one)]
    found = [
        one.header
        for one in suspects
        if _look_like_ages(table, one, times, failed, known or _sounds_like_assets(one))
    ]
    if not found:
        _ask_about_one_age(table, times)
    elif is_named(time, [name for name in LIFE_NAMES if name != "failure time"]):
        table.warn(
            _(
                "“{column}” was read as the length of each life, yet it only rises for each "
                "asset. If it is the asset's age, choose it as the age.",
                column=time,
            )
        )
    else:
        question = _(
            "The names in {names} come back with ever higher values of “{time}”. Is that the "
            "asset's age at each record, or the length of each life?",
            names=listed([f"“{header}”" for header in found]),
            time=time,
        )
        answers = [
            choosing(_("The age of each “{asset}”", asset=header), asset=header, age=time)
            for header in found[:MOST_ANSWERS]
        ]
        ask_column(
            table, "age", question, [*answers, choosing(_("The length of each life"), time=time)]
        )


def _describes_a_kind(values: Values) -> bool:
    """Whether the column describes assets rather than names them.

    A place can stand for the asset in it; a maker or a year cannot.
    """
    header = values.header
    return hints.suggests(header, hints.ASIDE) and not hints.suggests(header, hints.PLACE)


def _sounds_like_assets(values: Values) -> bool:
    numbered = all(any(map(str.isdigit, text)) for text in values.texts)
    is_fleet = numbered and values.distinct > 3 and not hints.suggests(values.header, hints.KIND)
    return is_fleet or hints.suggests(values.header, hints.ASSET)


def _ask_about_one_age(table: InputTable, times: Floats) -> None:
    """Ask whether a rising column such as “Cumulative hours” is one system's age."""
    time, steps = table.header("time"), np.diff(times[table.kept])
    if len(steps) > 2 and (steps >= 0).all() and hints.suggests(time, hints.RUNNING_TOTAL):
        ask_age_or_life(table, "time", "age")


def _look_like_ages(
    table: InputTable, names: Values, times: Floats, failed: Mask, likely: bool
) -> bool:
    """Whether the times run on under each name. `likely` says that the header suggests assets."""
    codes = names.column.codes
    rows = np.flatnonzero(table.kept & (codes > 0) & (codes <= _ASSETS_LOOKED_AT))
    parts = table.column("component").codes[rows].astype(np.int64)
    chains = parts * (_ASSETS_LOOKED_AT + 1) + codes[rows]
    order = np.argsort(chains, kind="stable")
    chains, own, fails = chains[order], times[rows[order]], failed[rows[order]]
    sizes = np.unique(chains, return_counts=True)[1]
    if not (sizes > 1).any():
        return False
    if _end_in_suspensions(chains, own, fails) and (sizes > 1).sum() >= (1 if likely else 2):
        return True
    steps = np.diff(own)[np.diff(chains) == 0]
    # A few rows out of place do not hide a long history.
    astray = min((steps < 0).sum(), (steps > 0).sum())
    if astray > len(steps) // 20 or not steps.any() or gammaln(sizes + 1).sum() < -np.log(_CHANCE):
        return False
    # Lives are often listed in order, as a whole or for each of a few kinds of part.
    whole = np.diff(times[rows])
    in_order = (whole >= 0).all() or (whole <= 0).all()
    return likely or (not in_order and (len(sizes) > 2 or bool(fails.all())))


def _end_in_suspensions(chains: Whole, times: Floats, failed: Mask) -> bool:
    """Whether each chain has failures only, up to one last row without: its end of observation."""
    order = np.lexsort((~failed, times, chains))
    last = np.diff(chains[order], append=-1) != 0
    return bool((failed[order] != last).all())


def _ask_about_counts(
    table: InputTable, numeric: list[Values], times: Floats, failed: Mask
) -> None:
    if table.has("count") or is_settled(table, "count"):
        return
    found = [one.header for one in numeric if _may_be_counts(table, one, times, failed)]
    if found:
        question = _(
            "Does a column say how many parts each row stands for? It may be: {names}. With "
            "none, each row is one part.",
            names=listed(found),
        )
        answers = [choosing(header, count=header) for header in found[:MOST_ANSWERS]]
        ask_column(
            table, "count", question, [*answers, choosing(_("Each row is one part"), count="")]
        )


def _may_be_counts(table: InputTable, values: Values, times: Floats, failed: Mask) -> bool:
    numbers = values.numbers[values.present]
    if (
        not values.is_whole
        or values.is_row_number
        or np.nanmin(numbers) < 0
        or np.nanmax(numbers) < 2
    ):
        return False
    all_differ = values.distinct == len(numbers)
    is_numbering = all_differ and np.ptp(numbers) < 1.2 * len(numbers) and len(numbers) > 4
    first_word, *more = plain(values.header).split() or [""]
    counts_first = bool(hints.COUNT.match(first_word)) and first_word not in ("amount", "weight")
    is_other = known_unit(values.unit) or hints.suggests(values.header, hints.ASIDE)
    if is_numbering or (is_other and not counts_first):
        return False
    if hints.suggests(values.header, hints.COUNT) or (first_word == "no" and not more):
        return bool(not all_differ or np.nanmin(numbers) < 100)
    others = (hints.IDENTIFIER, hints.KIND, hints.ENTRY)
    if any(hints.suggests(values.header, hint) for hint in others) or values.distinct < 2:
        return False
    # Counted rows are not listed twice, and some of their counts are small.
    rows = values.rows
    lives = set(zip(times[rows], failed[rows], table.column("component").codes[rows], strict=True))
    return bool(len(lives) >= 0.9 * len(rows) and 1 <= np.nanmin(numbers) <= 5)


def _ask_about_bounds(table: InputTable, numeric: list[Values], times: Floats) -> None:
    """Ask about numbers that always lie below the time, or above it under a telling header."""
    if table.has("entry") or is_settled(table, "entry", "lower", "upper"):
        return
    time = table.header("time")
    usable = [one for one in numeric if _shares_unit(table, one) and not one.is_row_number]
    if below := [one.header for one in usable if _may_be_entry(one, times[one.rows])]:
        question = _(
            "The numbers in {names} never pass “{time}”. Are they the age at which the records "
            "of each part began?",
            names=listed([f"“{header}”" for header in below]),
            time=time,
        )
        answers = [
            *(choosing(_("Watched from “{column}”", column=one), entry=one) for one in below),
            choosing(
                _("Last seen working at “{column}”", column=below[0]), lower=below[0], upper=time
            ),
        ]
        ask_column(table, "entry", question, [*answers, choosing(_("Neither"), entry="")])
    elif above := [one.header for one in usable if _may_be_upper(one, times[one.rows])]:
        question = _(
            "The numbers in {names} are never below “{time}”. Did each failure happen at some "
            "time between the two?",
            names=listed([f"“{header}”" for header in above]),
            time=time,
        )
        answers = [
            choosing(_("Found failed at “{column}”", column=one), lower=time, upper=one)
            for one in above
        ]
        ask_column(table, "upper", question, [*answers, choosing(_("No"), upper="")])


def _shares_unit(table: InputTable, values: Values) -> bool:
    own, times = known_unit(values.unit), known_unit(table.unit("time"))
    if values.unit and not own:
        return False
    return not own or not times or own[0] == times[0]


def _may_be_entry(values: Values, times: Floats) -> bool:
    shares = (values.numbers / times)[~np.isnan(values.numbers)]
    if shares.min() < 0 or (shares > 1).mean() > 0.02 or not ((shares > 0) & (shares < 1)).any():
        return False
    if hints.suggests(values.header, hints.ENTRY):
        return True
    others = (hints.ASIDE, hints.IDENTIFIER, hints.COUNT, hints.KIND)
    is_other = any(hints.suggests(values.header, hint) for hint in others)
    if values.distinct < 3 or (is_other and not hints.MEASURE.match(plain(values.header))):
        return False
    return bool(np.quantile(shares, 0.75) > _NOTICEABLE_ENTRY)


def _may_be_upper(values: Values, times: Floats) -> bool:
    shares = (values.numbers / times)[~np.isnan(values.numbers)]
    if shares.min() < 1 or shares.max() == 1 or hints.suggests(values.header, hints.ASIDE):
        return False
    # Parts that still work have no upper end.
    return hints.suggests(values.header, hints.UPPER) or (
        not values.present.all() and bool(np.median(shares) < 3)
    )
