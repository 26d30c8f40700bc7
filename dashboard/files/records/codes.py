"""What each status or kind of work means."""

import numpy as np

from dashboard.files.records.names import folded, grouped
from dashboard.files.tables import Code, Meaning, Table, plain
from dashboard.files.tables.grid import Whole
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.fitting.history import END, FAILURE, OTHER, PLANNED

MAX_CODES = 100
UNSTATED = -1

_KINDS: dict[Meaning | None, int] = {
    "failure": FAILURE,
    "planned": PLANNED,
    "end": END,
    "ignore": OTHER,
    None: OTHER,
}


def _words(*lists: str) -> set[str]:
    return set(", ".join(lists).split(", "))


_YES, _NO = _words("1, yes, y, true, tak, t, prawda"), _words("0, no, n, false, nie, falsz")
_MEANINGS: dict[Meaning, set[str]] = {
    "failure": _words(
        "f, failure, failures, failed, fail, fault, breakdown, broken, repair, corrective, cm",
        "unplanned, unscheduled, corrective maintenance, awaria, awaryjna, awaryjny, usterka",
        "uszkodzenie, uszkodzony, uszkodzona, naprawa, naprawa awaryjna, wymiana awaryjna",
        "nieplanowa, nieplanowana, niesprawny",
    ),
    "planned": _words(
        "s, planned, preventive, preventative, scheduled, pm, preventive maintenance, overhaul",
        "planned replacement, preventive replacement, installed, installation, install, new",
        "suspended, suspension, censored, right censored, planowa, planowy, planowe, planowana",
        "wymiana planowa, naprawa planowa, prewencyjna, zapobiegawcza, profilaktyczna, montaz",
        "cenzurowany, cenzurowana, uciety, ucieta, zawieszony",
    ),
    "end": _words(
        "end, end of observation, observation end, retired, scrapped, withdrawn, sold, koniec",
        "koniec obserwacji, wycofany, wycofanie, kasacja",
    ),
    "ignore": _words(
        "inspection, inspected, check, cleaning, reading, meter reading, ogledziny, inspekcja",
        "kontrola, mycie, odczyt, odczyt licznika",
    ),
}
# These suspend a life. In a history they do not say whether the part was renewed.
_SURVIVING = _words(
    "survived, survivor, running, still running, working, in service, alive, ok, not failed",
    "no failure, sprawny, sprawna, sprawne, dziala, pracuje, bez awarii",
)
_REPLACED = _words("replacement, replaced, wymiana")
_FEW_VALUES = 6


def _key(text: str) -> str:
    """Signs are kept where they are all there is to a code, or tell -1 from 1."""
    if text[:1].isalpha():
        return plain(text)
    whole, _mark, fraction = text.replace(",", ".").partition(".")
    return folded(text) if fraction.strip("0") else folded(whole)


def status_role(table: Table) -> str | None:
    present = [key for key in ("status", "censored") if table.has(key)]
    if len(present) == 2 and table.options.columns.get("censored"):
        present.reverse()
    return present[0] if present else None


def marked_as_end(table: Table) -> np.ndarray:
    column = table.column(status_role(table) or "status")
    told = {_key(text): meaning for text, meaning in table.options.codes.items()}
    keys = [_key(text) for text in column.texts[: 10 * MAX_CODES]]
    ends = [
        code
        for code, key in enumerate(keys)
        if (told[key] == "end" if key in told else key in _MEANINGS["end"])
    ]
    return np.isin(column.codes, ends)


def kinds_of_work(table: Table, *, history: bool) -> Whole:
    """Each row's kind. Rows that state none are left out, and marked UNSTATED."""
    role = status_role(table)
    if role is None:
        _without_status(table)
        return np.full(len(table.rows), FAILURE)
    if table.has("status") and table.has("censored"):
        other = "status" if role == "censored" else "censored"
        table.warn(
            _(
                "Failures were told by the column “{used}”, not by “{other}”.",
                used=table.header(role),
                other=table.header(other),
            )
        )
    table.leave_out_empty(role)
    numbers, texts = grouped(table, role, table.kept, _key)
    if len(texts) > MAX_CODES:
        raise InputError(
            _(
                "“{column}” holds {count} different values, and a status can have {most}. "
                "Choose another column.",
                column=table.header(role),
                count=exact(len(texts)),
                most=exact(MAX_CODES),
            )
        )
    keys = [_key(text) for text in texts]
    told = {_key(text): meaning for text, meaning in table.options.codes.items()}
    if absent := [text for text in table.options.codes if _key(text) not in keys]:
        table.warn(_("These codes are not in the file: {codes}.", codes=listed(absent)))
    meanings = [told.get(key) or _guess(key, set(keys), role, history) for key in keys]
    counts = np.bincount(numbers[table.kept], minlength=len(texts)).tolist()
    codes = map(Code, texts, counts, meanings)
    table.reading.codes = sorted(codes, key=lambda code: -code.rows)
    for text, key, meaning in zip(texts, keys, meanings, strict=True):
        if key in _REPLACED and key not in told and meaning:
            table.warn(_("Every “{code}” was counted as a failure.", code=text))
    return np.array([*(_KINDS[meaning] for meaning in meanings), UNSTATED])[numbers]


def _guess(key: str, beside: set[str], role: str, history: bool) -> Meaning | None:
    # Beside T, an F is “false”; beside 2, a 1 may mean either.
    if key in _YES or key in _NO or (key == "f" and "t" in beside):
        if key == "1" and "2" in beside and "0" not in beside:
            return None
        return "failure" if (key in _YES) == (role == "status") else "planned"
    if key in _REPLACED:
        return None if beside & _MEANINGS["failure"] else "failure"
    if key in _SURVIVING:
        return None if history else "planned"
    return next((meaning for meaning, words in _MEANINGS.items() if key in words), None)


def _without_status(table: Table) -> None:
    suspects = [
        table.headers[place]
        for place in table.spare
        if 1 < (~table.columns[place].missing).sum() <= _FEW_VALUES
    ]
    if suspects and not {"status", "censored"} & set(table.options.columns):
        question = _(
            "Which column says whether a row is a failure? It may be: {names}. With none, "
            "every row counts as a failure.",
            names=listed(suspects),
        )
        table.offer_column("status", question)
    else:
        table.warn(_("No column gives a status, so every row was counted as a failure."))
