"""The words for kinds of work and for the states of an order, in plain spelling."""

from typing import Literal

from dashboard.files.records.names import folded
from dashboard.files.tables import Meaning, plain
from dashboard.files.tables.roles import split_names

State = Literal["done", "open"]


def _words(*lists: str) -> set[str]:
    return set(split_names(*lists))


YES = _words("1, yes, y, true, tak, t, prawda, ja, j, wahr, x")
NO = _words("0, no, n, false, nie, falsz, nein, falsch")
MEANINGS: dict[Meaning, set[str]] = {
    "failure": _words(
        "f, failure, failures, failed, fail, fault, breakdown, broken, repair, corrective, cm, em",
        "unplanned, unscheduled, non scheduled, emergency, reactive, corrective maintenance",
        "emergency maintenance, breakdown maintenance, awaria, awaryjna, awaryjny, awaryjne",
        "usterka, uszkodzenie, uszkodzony, uszkodzona, naprawa, naprawa awaryjna",
        "wymiana awaryjna, nieplanowa, nieplanowe, nieplanowy, nieplanowana, nieplanowane",
        "niesprawny, ausfall, storung, defekt, ungeplant, reparatur",
    ),
    "planned": _words(
        "s, planned, preventive, preventative, scheduled, pm, preventive maintenance, overhaul",
        "planned replacement, preventive replacement, installed, installation, install, new",
        "suspended, suspension, censored, right censored, planowa, planowy, planowe, planowana",
        "planowane, wymiana planowa, naprawa planowa, prewencyjna, prewencyjne, zapobiegawcza",
        "profilaktyczna, montaz, cenzurowany, cenzurowana, uciety, ucieta, zawieszony, geplant",
        "vorbeugend",
    ),
    "end": _words(
        "end, end of observation, observation end, retired, scrapped, withdrawn, sold, koniec",
        "koniec obserwacji, wycofany, wycofanie, kasacja",
    ),
    "ignore": _words(
        "inspection, inspected, check, cleaning, reading, meter reading, ogledziny, inspekcja",
        "kontrola, mycie, odczyt, odczyt licznika, inspektion, reinigung",
    ),
}
# These suspend a life. In a history they do not say whether the part was renewed.
SURVIVING = _words(
    "survived, survivor, running, still running, working, in service, alive, ok, not failed",
    "no failure, sprawny, sprawna, sprawne, dziala, pracuje, bez awarii",
)
REPLACED = _words("replacement, replaced, wymiana")

# SAP puts several statuses in one cell. The first of these lines with one of them decides.
_SAP_STATUSES: tuple[tuple[State, set[str]], ...] = (
    ("open", _words("dlfl, dlt, ncmp, lovm, loevm, lokz")),
    ("done", _words("cnf, teco, clsd, noco, ruck, rueck, tabg, abgs, mmab, potw, zamk")),
    ("open", _words("crtd, rel, pcnf, osno, nopr, nopo, erof, eroef, frei, truc, mofn, miar")),
)
_STATES: dict[State, set[str]] = {
    "done": _words(
        "done, complete, completed, comp, close, closed, finished, resolved, executed, performed",
        "confirmed, histedit, technically completed, carried out, zakonczone, zakonczony",
        "zakonczona, zamkniete, zamkniety, zamknieta, wykonane, wykonany, wykonana, wykonano",
        "zrealizowane, rozliczone, erledigt, abgeschlossen, fertig",
    ),
    "open": _words(
        "open, opened, not started, not done, pending, in progress, inprg, wappr, appr, wsch",
        "wmatl, wpcond, approved, released, created, waiting, on hold, draft, to do, todo",
        "backlog, overdue, deferred, postponed, can, cancelled, canceled, deleted, rejected, void",
        "voided, otwarte, otwarty, otwarta, w toku, w trakcie, w realizacji, oczekujace",
        "utworzone, zwolnione, nierozpoczete, niewykonane, do wykonania, anulowane, anulowany",
        "anulowana, usuniete, odrzucone, offen, in arbeit, storniert, geloscht",
    ),
}
# Among states these mean “not yet”. Elsewhere they are kinds of work.
_NOT_YET = _words("new, planned, scheduled, nowe, planowane, zaplanowane, geplant, neu")


def code_key(text: str) -> str:
    """A code in the spelling by which it is compared.

    Signs are kept where they are all there is to a code, or tell -1 from 1.
    """
    if text[:1].isalpha():
        return plain(text)
    whole, _mark, fraction = text.replace(",", ".").partition(".")
    return folded(text) if fraction.strip("0") else folded(whole)


def meaning_of(key: str) -> Meaning | None:
    """What a word means under any header."""
    return next((meaning for meaning, words in MEANINGS.items() if key in words), None)


def is_yes_or_no(keys: set[str]) -> bool:
    return bool(keys) and (keys <= YES | NO or keys == {"t", "f"})


def state_of(text: str, *, among_states: bool = False) -> State | None:
    """What a text says of an order's state; None if it is no known state."""
    words = plain(text)
    for state, known in _STATES.items():
        if words in known:
            return state
    if text.isupper() or among_states:
        for state, statuses in _SAP_STATUSES:
            if statuses.intersection(words.split()):
                return state
    if among_states and words in YES:
        return "done"
    return "open" if among_states and words in _NOT_YET | NO else None
