"""Scenarios side by side. The first is the one that the others are measured against."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from pydantic import ValidationError

from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import document
from dashboard.ui.answer import Answer, AnySolved, Measure, Verdict
from dashboard.ui.charts.chart import Chart
from dashboard.ui.input_tables import Entry, Inputs, worded
from dashboard.wording.formats import NOTHING, difference
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace.left_over.marks import LeftOver, left_over
from dashboard.workspace.left_over.words import names, with_note
from dashboard.workspace.resting import no_answer, resting_answer, solved_section
from models import Scenario

Rows = Iterator[list[str]]


@dataclass(frozen=True)
class Case:
    """A scenario with its solved sections, in the order of the pages, and their example values.

    A section that does not fit those it rests on has an answer, which says so, but no results.
    """

    name: str
    sections: Mapping[str, AnySolved]
    examples: Mapping[str, LeftOver]
    answers: Mapping[str, Answer]

    @classmethod
    def of(cls, name: str, scenario: Scenario) -> Self:
        """Solve each section of a scenario."""
        doc = document(scenario)
        sections: dict[str, AnySolved] = {}
        examples, answers = {}, {}
        for key in (key for key in ANALYSES if getattr(scenario, key)):
            try:
                sections[key] = solved_section(dict(scenario), key, known=sections)
            except ValidationError as error:
                answers[key] = no_answer(error, key)
                continue
            examples[key] = left_over(doc, key)
            answers[key] = with_note(resting_answer(doc, key, sections[key]), examples[key])
        return cls(name, sections, examples, answers)

    def answer(self, section: str) -> Answer:
        """A section's answer, which says if it rests on an example's values."""
        return self.answers[section]

    def unanswered(self) -> dict[str, Answer]:
        """Why sections have no results, by their titles."""
        return {
            ANALYSES[key].title: one
            for key, one in self.answers.items()
            if key not in self.sections
        }

    def of_only(self, sections: Collection[str]) -> Self:
        """The same case with only these sections."""
        return replace(
            self,
            sections={key: one for key, one in self.sections.items() if key in sections},
            answers={key: one for key, one in self.answers.items() if key in sections},
        )


def _sections(cases: Sequence[Case]) -> Iterator[tuple[str, list[AnySolved | None]]]:
    for section in ANALYSES:
        if any(section in case.answers for case in cases):
            yield section, [case.sections.get(section) for case in cases]


def _all_inputs(solved: AnySolved) -> list[object]:
    return [solved.inputs, *(one.inputs for one in solved.needed.values())]


def differing(cases: Sequence[Case]) -> list[Case]:
    """Drop the analyses whose inputs are the same in all cases, unless that leaves none."""
    kept = [
        section
        for section, (first, *others) in _sections(cases)
        if not all(first and one and _all_inputs(first) == _all_inputs(one) for one in others)
    ]
    return [case.of_only(kept) if kept else case for case in cases]


def results_table(cases: Sequence[Case], *, changed_only: bool = False) -> Table:
    """Tabulate the cases' key results and their changes.

    Each analysis's rows stand under its name and verdicts.
    """
    rows: list[list[str]] = []
    headings = []
    for section, found in _sections(cases):
        analysis = ANALYSES[section]
        verdicts = [
            case.answer(section).verdict if section in case.answers else NOTHING for case in cases
        ]
        others = (cell for verdict in verdicts[1:] for cell in (verdict, ""))
        own_rows = [[analysis.title, verdicts[0], *others]]
        measures = [{m.label: m for m in analysis.measures(one)} if one else {} for one in found]
        examples = [case.examples.get(section) for case in cases]
        in_doubt = any(one.paths and not one.is_example for one in examples if one)
        for label in dict.fromkeys(label for own in measures for label in own):
            first, *rest = (own.get(label) for own in measures)
            if changed_only and all(_same(first, one) for one in rest):
                continue
            others = (cell for one in rest for cell in (_shown(one), _change(first, one, in_doubt)))
            own_rows.append([label, _shown(first), *others])
        if len(own_rows) > 1 or len(set(verdicts)) > 1:
            headings.append(len(rows))
            rows += [own_rows[0], *_example_rows(examples), *own_rows[1:]]
    columns = (column for case in cases[1:] for column in (case.name, _("Change")))
    return Table(_("Key results"), [_("Result"), cases[0].name, *columns], rows, strong=headings)


def _example_rows(found: Sequence[LeftOver | None]) -> Rows:
    if any(one and one.paths for one in found):
        first, *rest = map(_example_values, found)
        yield [_("Example values"), first, *(cell for one in rest for cell in (one, ""))]


def _example_values(found: LeftOver | None) -> str:
    if not found or not found.paths:
        return NOTHING
    return _("all") if found.is_example else names(found)


def _shown(measure: Measure | None) -> str:
    return measure.shown if measure else NOTHING


def _same(before: Measure | None, after: Measure | None) -> bool:
    old, new = (one.shown.value if one else None for one in (before, after))
    return old == new if old is None or new is None else math.isclose(old, new, rel_tol=1e-12)


def _change(before: Measure | None, after: Measure | None, in_doubt: bool) -> str:
    if not before or not after or before.shown.value is None or after.shown.value is None:
        return ""
    if _same(before, after):
        return _("same")
    change = after.shown.value - before.shown.value
    if abs(change) <= math.hypot(before.margin, after.margin):
        return _("{change}, within the margin", change=difference(change))
    if after.better is None:
        return str(difference(change))
    if (change > 0) == (after.better == "higher"):
        text = _("{change}, better", change=difference(change))
        # Not a neutral verdict, whose dash would read as a second minus.
        return text if in_doubt else Verdict(text, "good")
    return Verdict(_("{change}, worse", change=difference(change)), "bad")


def inputs_table(cases: Sequence[Case]) -> Table:
    """Tabulate the inputs that differ between the cases."""
    rows = [
        [ANALYSES[section].title, *row]
        for section, found in _sections(cases)
        for row in _differences(
            [
                worded(ANALYSES[section], one.inputs, with_defaults=True) if one else None
                for one in found
            ]
        )
    ]
    columns = [_("Analysis"), _("Input"), *(case.name for case in cases)]
    return Table(
        _("Inputs that differ"), columns, rows, "" if rows else _("The inputs are the same.")
    )


def _differences(inputs: Sequence[Inputs | None]) -> Rows:
    yield from _differing(_("All its inputs"), "", [one.single if one else None for one in inputs])
    for title in dict.fromkeys(title for one in inputs if one for title in one.lists):
        lists = [one.lists.get(title, {}) if one else None for one in inputs]
        for name in dict.fromkeys(name for rows in lists if rows for name in rows):
            label = f"{title}, {name}"
            entries = [rows.get(name) if rows else None for rows in lists]
            # A missing section has been said once, not once for each of its rows.
            listed = any(rows is not None and name not in rows for rows in lists)
            yield from _differing(label if listed else "", f"{label}: ", entries)


def _differing(whole: str, prefix: str, groups: Sequence[Mapping[str, Entry] | None]) -> Rows:
    given = [group for group in groups if group is not None]
    if whole and len(given) < len(groups):
        yield [whole, *(_("absent") if group is None else _("present") for group in groups)]
    for key, entry in {key: entry for group in given for key, entry in group.items()}.items():
        if len({group[key].text if key in group else None for group in given}) > 1:
            texts = (group[key].text if group and key in group else NOTHING for group in groups)
            yield [prefix + entry.heading, *texts]


def overlays(cases: Sequence[Case]) -> list[Chart]:
    """A chart for each analysis that several cases have."""
    charts = []
    for section, found in _sections(cases):
        members = [(at, cases[at].name, one) for at, one in enumerate(found) if one]
        if len(members) > 1 and (chart := ANALYSES[section].overlay(members)):
            charts.append(chart)
    return charts
