"""What each status or kind of work means."""

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.columns import is_named
from dashboard.files.records.names import commonest, grouped
from dashboard.files.records.values import Values, values_of
from dashboard.files.records.vocabulary import (
    MEANINGS,
    NO,
    REPLACED,
    SURVIVING,
    YES,
    code_key,
    meaning_of,
    state_of,
)
from dashboard.files.tables import Code, InputTable, Meaning
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.fitting.history import END, FAILURE, OTHER, PLANNED

MAX_CODES = 100
UNSTATED = -1
# As a code: every code that has no meaning yet.
THE_REST = "*"

KINDS: dict[Meaning, int] = {"failure": FAILURE, "planned": PLANNED, "end": END, "ignore": OTHER}
_SAMPLE_TEXTS = 3


def status_role(table: InputTable) -> str | None:
    """The role of the column that tells failures from other rows, if there is one."""
    present = [key for key in ("status", "censored") if table.has(key)]
    if len(present) == 2 and table.options.columns.get("censored"):
        present.reverse()
    return present[0] if present else None


def marked_as(table: InputTable, meaning: Meaning, role: str | None = None) -> Mask:
    """The rows whose status has this meaning, in a word or because the user said so."""
    column = table.column(role or status_role(table) or "status")
    told = _told(table)
    keys = [code_key(text) for text in column.texts[: 10 * MAX_CODES]]
    marked = [code for code, key in enumerate(keys) if told.get(key, meaning_of(key)) == meaning]
    return np.isin(column.codes, marked)


def is_explained(table: InputTable, values: Values) -> bool:
    """Whether the user has said what one of this column's codes means."""
    return not values.code_keys.isdisjoint(_told(table))


def guessed_kinds(table: InputTable, values: Values, role: str = "status") -> Whole:
    """The kinds that the sampled rows would have with this column in the role."""
    keys = [code_key(text) for text in values.texts]
    told, beside = _told(table), set(keys)
    yes = _yes_is_failure(role, values.header)
    meanings = {key: told.get(key) or _guess(key, beside, yes, history=False) for key in beside}
    kinds = np.full(len(values.rows), UNSTATED)
    kinds[values.present] = [_kind(meanings[key], UNSTATED) for key in keys]
    if len(beside) == 1 and beside <= YES:
        kinds[~values.present] = PLANNED if yes else FAILURE
    return kinds


def kinds_of_work(table: InputTable, *, history: bool) -> Whole:
    """Read each row's kind of work. Rows that state none are rejected, and marked UNSTATED."""
    role = status_role(table)
    if role is None:
        return np.full(len(table.rows), FAILURE)
    if (values := values_of(table, role)).is_dates and not values.present.all():
        return _kinds_by_dates(table, role)
    numbers, texts = _codes(table, role)
    keys, told = [code_key(text) for text in texts], _told(table)
    if absent := [text for text in table.options.codes if code_key(text) not in [*keys, THE_REST]]:
        table.warn(_("These codes are not in the file: {codes}.", codes=listed(absent)))
    yes = _yes_is_failure(role, table.header(role))
    rest = None if THE_REST in keys else told.get(THE_REST)
    meanings = [told.get(key) or _guess(key, set(keys), yes, history) or rest for key in keys]
    counts = np.bincount(numbers[table.kept], minlength=len(texts)).tolist()
    samples = [_sample_texts(table, numbers == number) for number in range(len(texts))]
    codes = map(Code, texts, counts, meanings, samples)
    table.reading.codes = sorted(codes, key=lambda code: -code.rows)
    _warn_of_guesses(table, role, [code for code in table.reading.codes if code.meaning])
    kinds = np.array([*(_kind(meaning, OTHER) for meaning in meanings), UNSTATED])[numbers]
    unfinished = [
        number
        for number, text in enumerate(texts)
        if state_of(text) == "open" and meanings[number] == "ignore"
    ]
    table.reject(np.isin(numbers, unfinished), _("The order is open or cancelled."))
    if role == "censored" and table.has("status"):
        # Yes and no cannot say that nothing was renewed.
        kinds[marked_as(table, "ignore", "status")] = OTHER
        kinds[marked_as(table, "end", "status")] = END
    return kinds


def too_many_codes(header: str, count: int, most: int) -> InputError:
    """Make the error for a column with more different values than a status can have."""
    return InputError(
        _(
            "“{column}” holds {count} different values, and a status can have {most}. "
            "Choose another column.",
            column=header,
            count=exact(count),
            most=exact(most),
        )
    )


def _kinds_by_dates(table: InputTable, role: str) -> Whole:
    """Read the kinds from a column of dates, which marks a row by being filled."""
    dated_is_failure = _yes_is_failure(role, table.header(role))
    text = (
        N_("Rows with a date in “{column}” were counted as failures, and the others not.")
        if dated_is_failure
        else N_("Rows with no date in “{column}” were counted as failures, and the others not.")
    )
    table.warn(_(text, column=table.header(role)))
    return np.where(table.empty(role) != dated_is_failure, FAILURE, PLANNED)


def _kind(meaning: Meaning | None, otherwise: int) -> int:
    return KINDS[meaning] if meaning else otherwise


def _told(table: InputTable) -> dict[str, Meaning]:
    """The meanings that the user gave, by their codes' keys."""
    return {code_key(text): meaning for text, meaning in table.options.codes.items()}


def _codes(table: InputTable, role: str) -> tuple[Whole, list[str]]:
    """Each row's code and the codes' texts. Beside a single mark, an empty cell is a code too."""
    blank = table.kept & ~table.column(role).filled
    numbers, texts = grouped(table, role, table.kept, code_key)
    if len(texts) > MAX_CODES:
        raise too_many_codes(table.header(role), len(texts), MAX_CODES)
    marks_only = len(texts) == 1 or "" in table.options.codes
    if marks_only and blank.any():
        numbers, texts = np.where(blank, len(texts), numbers), [*texts, ""]
    table.reject_empty(role, ~(blank & marks_only))
    return numbers, texts


def _yes_is_failure(role: str, header: str) -> bool:
    return role == "status" and hints.yes_is_failure(header) is not False


def _guess(key: str, beside: set[str], yes_is_failure: bool, history: bool) -> Meaning | None:
    # Beside T, an F is “false”; beside 2, a 1 may mean either; X is a tick only beside blanks.
    if key == "x" and not beside <= {"x", ""}:
        return None
    if key in YES or key in NO or (key == "f" and "t" in beside) or (not key and beside & YES):
        if key == "1" and "2" in beside and "0" not in beside:
            return None
        return "failure" if (key in YES) == yes_is_failure else "planned"
    if key in REPLACED:
        return None if beside & MEANINGS["failure"] else "failure"
    if key in SURVIVING:
        return None if history else "planned"
    if history and state_of(key) == "open":
        return "ignore"
    return meaning_of(key)


def _sample_texts(table: InputTable, rows: Mask) -> list[str]:
    if not table.has("text"):
        return []
    return [one.text for one in commonest(table.column("text"), rows & table.kept, _SAMPLE_TEXTS)]


def _warn_of_guesses(table: InputTable, role: str, codes: list[Code]) -> None:
    guessed = [code for code in codes if code_key(code.text) not in _told(table)]
    for code in guessed:
        if code_key(code.text) in REPLACED and code.meaning == "failure":
            table.warn(_("Every “{code}” was counted as a failure.", code=code.text))
    header = table.header(role)
    either_way = role == "censored" and is_named(header, ["censor", "cens", "censoring"])
    ones = any(code_key(code.text) == "1" for code in guessed)
    if either_way and ones and role not in table.options.columns:
        table.warn(
            _(
                "In “{column}”, 1 was taken as no failure. Some programs use 1 there for a "
                "failure: if yours does, choose that column as the status.",
                column=header,
            )
        )
