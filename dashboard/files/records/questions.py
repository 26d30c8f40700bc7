"""Asking which column has a role, with the answers that would work."""

from collections.abc import Sequence
from dataclasses import replace

from dashboard.files.tables import InputTable
from dashboard.files.tables.reading import Suggestion
from dashboard.wording.language import _

MOST_ANSWERS = 6


def choosing(label: str, **headers: str) -> Suggestion:
    """The answer that gives each of these roles its column; the empty text gives it none."""
    return Suggestion(label, {f"columns.{key}": header for key, header in headers.items()})


def ask_column(table: InputTable, key: str, question: str, answers: Sequence[Suggestion]) -> None:
    """Ask which column has a role, and suggest these answers."""
    table.offer_column(key, question)
    table.reading.settings[:] = [
        replace(one, answers=answers) if one.question == question else one
        for one in table.reading.settings
    ]


def ask_age_or_life(table: InputTable, key: str, running: str) -> None:
    """Ask whether the column in the role `key` holds lives, or has the role `running`."""
    header = table.header(key)
    question = _(
        "Is “{column}” the length of each life, or does it run on through each asset's rows?",
        column=header,
    )
    answers = [
        choosing(_("It runs on"), **{running: header}),
        choosing(_("The length of each life"), time=header),
    ]
    ask_column(table, running, question, answers)


def assume(table: InputTable, key: str, place: int) -> None:
    """Read on with the likeliest answer, so that the questions behind it are asked now too."""
    table.places[key] = place


def is_suggested(table: InputTable, header: str) -> bool:
    """Whether an open question has a role for this column as its likeliest answer."""
    answers = (one.answers[0] for one in table.reading.settings if one.answers)
    return any(header in answer.options.values() for answer in answers)


def is_settled(table: InputTable, *keys: str) -> bool:
    """Whether the user has said which column has one of these roles, or that none has."""
    return any(key in table.options.columns for key in keys)


def release(table: InputTable, key: str) -> None:
    """Take a role away from its column."""
    del table.places[key]
    table.offer_column(key)
