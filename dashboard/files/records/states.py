"""Which orders were carried out. An open or cancelled order says nothing about a life."""

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.codes import MAX_CODES, is_explained, too_many_codes
from dashboard.files.records.names import grouped
from dashboard.files.records.questions import is_settled, release
from dashboard.files.records.values import Values, spare_values, values_of
from dashboard.files.records.vocabulary import (
    YES,
    State,
    code_key,
    is_yes_or_no,
    meaning_of,
    state_of,
)
from dashboard.files.tables import InputTable, Setting, plain
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _

# SAP's statuses come in many combinations.
_MOST_STATES = 20 * MAX_CODES


def find_state(table: InputTable) -> None:
    """Take as the state a column of words such as “closed”, even if it is headed “Status”."""
    if is_settled(table, "state"):
        return
    if table.has("state"):
        texts = set(values_of(table, "state").texts)
        if _names_failures(texts):
            release(table, "state")
        elif any(state_of(text, among_states=True) for text in texts):
            return
    suspects = spare_values(table)
    if table.has("status") and not is_settled(table, "status"):
        status = values_of(table, "status")
        if not is_explained(table, status):
            suspects.insert(0, status)
    if table.has("text") and not is_settled(table, "text"):
        suspects.append(values_of(table, "text"))
    if found := next(filter(_holds_states, suspects), None):
        table.assign("state", found.place)


def _names_failures(texts: set[str]) -> bool:
    return any(meaning_of(code_key(text)) == "failure" for text in texts)


def _holds_states(values: Values) -> bool:
    states = {text: state_of(text) for text in set(values.texts)}
    if _names_failures(set(states)):
        return False
    if is_yes_or_no(values.code_keys) or values.is_numeric:
        return _yes_is_done(values) is not None
    known = sum(states[text] is not None for text in values.texts)
    marks_the_open = not values.present.all() and set(states.values()) == {"open"}
    return marks_the_open or ("done" in states.values() and 2 * known >= len(values.texts))


def _yes_is_done(values: Values) -> bool | None:
    """What a tick, or 100 per cent, says under this header. None if it tells no state."""
    keys = values.code_keys
    is_progress = values.is_numeric and np.nanmax(values.numbers) == 100
    if not is_yes_or_no(keys) and not is_progress:
        return None
    done, undone = (hints.suggests(values.header, one) for one in (hints.DONE, hints.NOT_DONE))
    return None if done == undone else done != hints.is_negated(values.header)


def _guessed(table: InputTable, texts: list[str]) -> list[State | None]:
    yes_is_done = _yes_is_done(values_of(table, "state")) if texts else None
    if yes_is_done is not None:
        ticked = [code_key(text) in YES - {"1"} or code_key(text) == _full(texts) for text in texts]
        return ["done" if tick == yes_is_done else "open" for tick in ticked]
    states = [state_of(text, among_states=True) for text in texts]
    # Beside nothing but “cancelled”, an empty cell is an order that stands.
    return [*states[:-1], "done"] if texts[-1:] == [""] and set(states[:-1]) == {"open"} else states


def _full(texts: list[str]) -> str:
    return "100" if "100" in map(code_key, texts) else "1"


class States:
    """The states of a table's orders. Making it rejects those that are open or cancelled."""

    def __init__(self, table: InputTable) -> None:
        self._table = table
        self._numbers, self._texts = _distinct(table)
        told = {plain(text): state for text, state in table.options.states.items()}
        self._states: list[State | None] = [
            told.get(plain(text)) or guess
            for text, guess in zip(self._texts, _guessed(table, self._texts), strict=True)
        ]
        self._counts = self._counted()
        table.reject(self.are("open"), _("The order is open or cancelled."))
        _reject_ticked(table)

    def are(self, state: State) -> Mask:
        """Which rows are in this state."""
        return np.array([*(own == state for own in self._states), False])[self._numbers]

    def offer(self, *, dated_by_finish: bool) -> None:
        """Show each state as a setting, and ask about the unknown ones that still matter.

        None does if every order left has a date of finishing, or if all are in one state.
        """
        left = self._counted()
        matters = not dated_by_finish and np.count_nonzero(left) > 1
        choices = {"done": _("Carried out"), "open": _("Open or cancelled")}
        unknown_first = sorted(
            range(len(self._texts)), key=lambda at: (bool(self._states[at]), -self._counts[at])
        )
        for at in unknown_first[:MAX_CODES]:
            text, state = self._texts[at], self._states[at]
            question, shown = "", shortened(text, 40) or _("(empty)")
            if not state and matters and left[at]:
                question = _(
                    "Were the orders in the state “{state}” carried out (rows: {count})?",
                    state=shown,
                    count=exact(int(left[at])),
                )
            label = f"{shown} ({exact(int(self._counts[at]))})"
            value = None if question else state or "done"
            self._table.offer(Setting(f"states.{text}", label, value, choices, question))

    def _counted(self) -> Whole:
        named = self._numbers[self._table.kept & (self._numbers >= 0)]
        return np.bincount(named, minlength=len(self._texts))


def _reject_ticked(table: InputTable) -> None:
    """Reject the orders ticked in a column such as “Deletion flag”, beside the state."""
    if not table.has("state") or is_settled(table, "state"):
        return
    for values in spare_values(table):
        if _yes_is_done(values) is False:
            ticks = np.array([code_key(text) in YES for text in values.column.texts])
            table.reject(ticks[values.column.codes], _("The order is open or cancelled."))


def _distinct(table: InputTable) -> tuple[Whole, list[str]]:
    if not table.has("state"):
        return np.full(len(table.rows), -1), []
    numbers, texts = grouped(table, "state", table.kept, plain)
    if len(texts) > _MOST_STATES:
        raise too_many_codes(table.header("state"), len(texts), _MOST_STATES)
    if (blank := table.kept & (numbers < 0)).any():
        return np.where(blank, len(texts), numbers), [*texts, ""]
    return numbers, texts
