"""Solving a section with those that it rests on, whose doubts carry over to its answer."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pydantic import BaseModel, ValidationError

from dashboard.features.catalogue import ANALYSES
from dashboard.ui.answer import Answer, AnySolved, Step, Verdict
from dashboard.wording.fields import dotted, place
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.wording.problems import Problem, problems, summary
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.left_over.words import names
from models.base import Json

_MOST_SHOWN = 3


def _checked(doc: Json, section: str) -> dict[str, BaseModel]:
    analysis = ANALYSES[section]
    if analysis.basis is None:
        return {section: analysis.inputs.model_validate(doc[section])}
    given = {key: doc.get(key) for key in analysis.basis.model_fields}
    return dict(analysis.basis.model_validate(given))


def section_problems(error: ValidationError, section: str) -> list[Problem]:
    under = [] if ANALYSES[section].basis else [section]
    return problems(error, *under, typed=True)


def elsewhere(found: Sequence[Problem], section: str) -> list[Step]:
    """Links to the faults that are on other pages."""
    paths = [one.path for one in found if one.path and one.path[0] != section][:_MOST_SHOWN]
    return [Step(_("Go to: {input}", input=place(path)), dotted(path)) for path in paths]


def no_answer(error: ValidationError, section: str) -> Answer:
    """What stands for the answer while inputs are wrong or missing."""
    found = section_problems(error, section)
    return Answer(
        _("Some inputs need correcting."),
        summary(found[:_MOST_SHOWN], on_page=True),
        Verdict(_("No answer"), "bad"),
        [],
        steps=elsewhere(found, section),
    )


def solved_section(
    doc: Json,
    section: str,
    selected: int = 0,
    *,
    quick: bool = False,
    known: Mapping[str, AnySolved] | None = None,
) -> AnySolved:
    """Solve a section, after those that it needs unless they are `known`.

    Raises ValidationError for wrong inputs, which `section_problems` words.
    """
    analysis, given = ANALYSES[section], _checked(doc, section)
    needed = {
        key: (known or {}).get(key) or ANALYSES[key].solved(given[key]) for key in analysis.needs
    }
    return analysis.solved(given[section], selected, quick=quick, **needed)


def resting_answer(doc: Json, section: str, solved: AnySolved) -> Answer:
    """A section's answer. It is green only if all that it rests on is green and no example's."""
    answer = ANALYSES[section].answer(solved)
    doubts = {key: _doubts(doc, section, key, one) for key, one in solved.needed.items()}
    doubted = {key: ANALYSES[key].title for key, found in doubts.items() if found}
    if not doubted:
        return answer
    verdict = answer.verdict
    if verdict.status == "good":
        pages = listed(list(doubted.values()))
        verdict = Verdict(
            _("{verdict}, but check: {pages}", verdict=verdict, pages=pages), "warning"
        )
    links = [Step(_("Go to: {input}", input=title), key) for key, title in doubted.items()]
    return replace(
        answer,
        verdict=verdict,
        warnings=[*(text for found in doubts.values() for text in found), *answer.warnings],
        steps=[*answer.steps, *links],
    )


def _doubts(doc: Json, section: str, key: str, needed: AnySolved) -> list[str]:
    analysis, examples, found = ANALYSES[key], left_over(doc, key), []
    # A whole example says once that it is one.
    if examples.paths and not (examples.is_example and left_over(doc, section).is_example):
        text = _("{page} has example values: {names}.", page=analysis.title, names=names(examples))
        found.append(text)
    answer = analysis.answer(needed)
    if answer.verdict.status in ("warning", "bad"):
        text = _(
            "It rests on {page}, marked “{verdict}”.", page=analysis.title, verdict=answer.verdict
        )
        found.append(text)
    return found
