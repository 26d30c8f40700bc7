"""Finding the column that tells failures from other rows, by its header and its values."""

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.codes import MAX_CODES, guessed_kinds, is_explained, status_role
from dashboard.files.records.columns import ROLE_OF, is_named
from dashboard.files.records.questions import (
    MOST_ANSWERS,
    ask_column,
    assume,
    choosing,
    is_settled,
    is_suggested,
    release,
)
from dashboard.files.records.values import Values, spare_values, values_of
from dashboard.files.records.vocabulary import SURVIVING, is_yes_or_no, meaning_of
from dashboard.files.tables import InputTable
from dashboard.files.tables.reading import Offer, Suggestion
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from models.fitting.history import FAILURE, PLANNED

_FEW_VALUES = 6
_STATUS_NAMES = list(ROLE_OF["status"].names)


def find_status(table: InputTable) -> None:
    """Take as the status a column whose values leave no doubt, where its header found none."""
    if is_settled(table, "status", "censored"):
        return
    if _find_life_table(table):
        return
    if table.has("status") and _is_free_text(table):
        place = table.places["status"]
        release(table, "status")
        if not table.has("text"):
            table.assign("text", place)
    spare = spare_values(table)
    if not table.has("status") and (named := _best_named(spare)):
        table.assign("status", named.place)
    if table.has("status") and not _says_nothing(table):
        _ask_if_contradicted(table, spare)
    elif table.has("censored"):
        if table.has("status"):
            release(table, "status")
    elif len(telling := [*filter(_is_telling, spare + _coded_text(table))]) == 1:
        table.assign(_role_for(telling[0]), telling[0].place)


def ask_for_status(table: InputTable) -> None:
    """Ask about each column that may hold codes, since with no status every row is a failure."""
    if status_role(table) or table.has("survivors"):
        return
    spare = spare_values(table) + _coded_text(table)
    if table.has("date") and table.has("time") and not is_settled(table, "date"):
        spare.append(values_of(table, "date"))
    if table.has("count") and not is_settled(table, "count"):
        counts = values_of(table, "count")
        spare += [counts] if counts.code_keys == {"0", "1"} else []
    suspects = sorted(filter(_may_be_codes, spare), key=lambda one: -_likelihood(one))
    if not suspects or is_settled(table, "status", "censored"):
        table.warn(_("No column gives a status, so every row was counted as a failure."))
        return
    suspects = suspects[:MOST_ANSWERS]
    likeliest = suspects[0]
    stands_out = len(suspects) == 1 or _likelihood(likeliest) > _likelihood(suspects[1])
    goes_on = stands_out and not is_suggested(table, likeliest.header)
    question = _(
        "Which column says whether a row is a failure? It may be: {names}. With none, "
        "every row counts as a failure.",
        names=listed([one.header for one in suspects]),
    )
    answers = [answer for one in suspects for answer in _answers(one)]
    ask_column(table, "status", question, [*answers, choosing(_("All are failures"), status="")])
    if goes_on:
        assume(table, "status", likeliest.place)


def _find_life_table(table: InputTable) -> bool:
    """Give their roles to a column that counts failures and one that counts the other lives."""
    if is_settled(table, "count", "survivors") or table.has("date"):
        return table.has("survivors")
    own = [values_of(table, key) for key in ("status", "censored", "count") if table.has(key)]
    counts = [one for one in (*own, *spare_values(table)) if one.is_whole]
    failures = [one for one in counts if hints.suggests(one.header, hints.FAILURE_COUNT)]
    others = [one for one in counts if hints.suggests(one.header, hints.SURVIVOR_COUNT)]
    if len(failures) != 1 or len(others) != 1 or failures[0] is others[0]:
        return False
    if failures[0].unit or np.nanmax(np.fmax(failures[0].numbers, others[0].numbers)) < 2:
        return False
    table.assign("count", failures[0].place)
    table.assign("survivors", others[0].place)
    return True


def _coded_text(table: InputTable) -> list[Values]:
    """The description, if words such as “failure” make up a good part of it."""
    if not table.has("text") or is_settled(table, "text"):
        return []
    text = values_of(table, "text")
    known = (guessed_kinds(table, text) >= 0).sum()
    return [text] if text.texts and 5 * known >= len(text.texts) else []


def _best_named(spare: list[Values]) -> Values | None:
    fitting = (one for name in _STATUS_NAMES for one in spare if is_named(one.header, [name]))
    return next((one for one in fitting if one.distinct <= MAX_CODES), None)


def _is_free_text(table: InputTable) -> bool:
    values = values_of(table, "status")
    words = [len(text.split()) for text in values.texts]
    return values.distinct > MAX_CODES and bool(np.median(words) > 1)


def _says_nothing(table: InputTable) -> bool:
    """Whether the status has only unknown codes, under a header as vague as “Type”."""
    values = values_of(table, "status")
    vague = is_named(values.header, _STATUS_NAMES[_STATUS_NAMES.index("kind") :])
    unknown = bool((guessed_kinds(table, values) < 0).all())
    return vague and bool(values.texts) and not is_explained(table, values) and unknown


def _is_telling(values: Values) -> bool:
    """Whether the column holds only words such as “failure”, or yes and no under one."""
    keys = values.code_keys
    if is_yes_or_no(keys):
        return hints.is_plain_flag(values.header)
    known = all(meaning_of(key) or key in SURVIVING for key in keys)
    # One letter alone may be anything, such as S for south.
    spelled = len(keys) > 1 or len(next(iter(keys))) > 1
    return known and spelled and any(meaning_of(key) in ("failure", "planned") for key in keys)


def _role_for(values: Values) -> str:
    flag = is_yes_or_no(values.code_keys)
    return "censored" if flag and hints.yes_is_failure(values.header) is False else "status"


def _ask_if_contradicted(table: InputTable, spare: list[Values]) -> None:
    status = values_of(table, "status")
    rivals = [one for one in spare if one.place != status.place and _is_telling(one)]
    rivals += [values_of(table, "censored")] if table.has("censored") else []
    kinds = guessed_kinds(table, status)
    told = is_explained(table, status)
    for rival in rivals:
        role = "censored" if rival.place == table.places.get("censored") else _role_for(rival)
        others = guessed_kinds(table, rival, role)
        opposed = ((kinds == FAILURE) & (others == PLANNED)) | (
            (kinds == PLANNED) & (others == FAILURE)
        )
        names = {"one": status.header, "other": rival.header}
        answers = [
            choosing(rival.header, **{role: rival.header}),
            choosing(status.header, status=status.header),
        ]
        if opposed.any():
            question = _(
                "“{one}” and “{other}” disagree on whether row {row} is a failure. Which of them "
                "tells the failures?",
                **names,
                row=table.rows[status.rows[opposed.argmax()]],
            )
        elif not told and (kinds < 0).all():
            question = _("Does “{one}” or “{other}” tell the failures?", **names)
        else:
            continue
        if told:
            # Explaining a column's codes is as good as choosing it.
            table.reading.offers.append(Offer(question, answers[0]))
        else:
            ask_column(table, "status", question, answers)
        return


def _may_be_codes(values: Values) -> bool:
    keys = values.code_keys
    if is_yes_or_no(keys) or any(len(key) > 1 and meaning_of(key) for key in keys):
        return len(keys) <= MAX_CODES and (len(keys) > 1 or not values.present.all())
    if values.is_dates:
        return not values.present.all() and hints.yes_is_failure(values.header) is not None
    if values.is_row_number or (values.is_numeric and not values.is_whole):
        return False
    if hints.suggests(values.header, hints.ASIDE) or (values.unit and values.is_numeric):
        return False
    if len(keys) == 1:
        return not values.present.all()
    hinted = hints.suggests(values.header, hints.KIND)
    repeating = 2 * len(keys) <= len(values.texts) or (hinted and len(keys) < len(values.texts))
    return len(keys) <= MAX_CODES and (repeating or len(keys) <= _FEW_VALUES)


def _likelihood(values: Values) -> int:
    keys = values.code_keys
    known = is_yes_or_no(keys) or any(len(key) > 1 and meaning_of(key) for key in keys)
    telling = hints.yes_is_failure(values.header) is not None
    return known + telling + hints.suggests(values.header, hints.KIND)


def _answers(values: Values) -> list[Suggestion]:
    header = values.header
    if not is_yes_or_no(values.code_keys):
        return [choosing(header, status=header)]
    failure = choosing(_("In “{column}”, yes or 1 is a failure", column=header), status=header)
    planned = choosing(_("In “{column}”, yes or 1 is no failure", column=header), censored=header)
    return [planned] if hints.yes_is_failure(header) is False else [failure, planned]
