"""The report as a PDF: the page to sign, the annex of changes, and the engineer's details."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from dashboard.files.typesetting import typeset
from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import AnySolved, in_unit
from dashboard.ui.input_tables import Entry, Inputs, list_table, single_table, worded
from dashboard.ui.paper import printing
from dashboard.wording.language import _, language
from dashboard.workspace.left_over.words import in_words
from dashboard.workspace.report import items
from dashboard.workspace.report.contents import Report
from dashboard.workspace.report.first_page import (
    Parts,
    contributions,
    first_page,
    signatures,
    whole_answer,
)
from models.base import Json

_MOST_COLUMNS = 16
_TEMPLATE = Path(__file__).with_name("report.typ")


def report_pdf(report: Report, *, one_page: bool = False) -> tuple[bytes, str]:
    """The PDF, and the warning on its first page if its font lacks some of the letters."""
    cover = report.cover
    with printing():
        parts = contributions(report)
        summary = list(first_page(report, parts, with_charts=one_page))
        body = [] if one_page else [*_annex(parts), *_details(report, parts), *_inputs(report)]
    data = {
        "language": language.get(),
        "name": report.case.name,
        "organisation": cover.organisation,
        "author": cover.author,
        "stamp": " · ".join(filter(None, [cover.version_text, cover.author, cover.date_text])),
        "standing": items.cell(cover.standing),
        "page": _("Page"),
        "title": _("Decision paper"),
        "summary": summary,
        "signatures": signatures(cover),
        "body": body,
    }
    return typeset(_TEMPLATE, data)


def _annex(parts: Parts) -> Iterator[Json]:
    changes = [change for part in parts.values() for change in part.changes]
    if changes:
        about = _(
            "The gravest first. A risk joins the harm of one failure with the chance of it between "
            "two services, so read it together with the failures a year."
        )
        yield items.heading(_("Annex: the intervals that change"), about)
    for change in changes:
        texts = [[title, text] for title, text in change.texts.items() if text]
        yield items.table(change.table) | {"kind": "change", "texts": texts}


def _details(report: Report, parts: Parts) -> Iterator[Json]:
    about = _("The results, inputs and method, for whoever checks the work.")
    yield items.heading(_("Technical appendix"), about, new_page=True)
    for analysis, solved in report.sections():
        section, answer = analysis.section, report.case.answer(analysis.section)
        yield items.heading(analysis.title, _(analysis.question))
        if parts and not (section in parts and parts[section].request):
            # Page one had no room for it.
            yield whole_answer(analysis, solved, answer) | {"table": None, "note": ""}
        else:
            said = [answer.sentence, in_words(report.case.examples[section])]
            yield items.text("\n".join(filter(None, said)))
        for panel in analysis.shown_panels(solved):
            if panel.printed and (chart := panel.chart(solved)):
                yield items.chart(chart)
            for table in panel.built_tables(solved):
                yield from items.fitted_tables(table)
    if report.baseline:
        yield items.heading(_("Changes against “{name}”", name=report.baseline.name))
        results, inputs = report.changes()
        yield items.table(results) if results.rows else items.text(_("No key result differs."))
        yield items.table(inputs) if inputs.rows else items.text(inputs.note)


def _inputs(report: Report) -> Iterator[Json]:
    yield items.heading(_("Inputs"))
    for analysis, solved in report.sections():
        yield from _input_tables(analysis, solved)
    yield items.heading(_("Assumptions and method"))
    for analysis, solved in report.sections():
        notes = [note] if (note := getattr(solved.inputs, "note", None)) else []
        yield items.text("\n".join([*notes, *map(_, analysis.method)]), analysis.title)


def _input_tables(analysis: Analysis, solved: AnySolved) -> Iterator[Json]:
    given, units = worded(analysis, solved.inputs), analysis.units(solved.inputs)
    single = single_table(analysis.title, Inputs(_with_units(given.single, units), {}))
    if single.rows:
        yield items.table(single) | {"note": ""}
    for name, listed in given.lists.items():
        rows = {key: _with_units(row, units) for key, row in listed.items()}
        title, (first, *others) = f"{analysis.title}: {name}", rows.values()
        yield from items.fitted_tables(
            list_table(title, rows, _MOST_COLUMNS)
            if others
            else single_table(title, Inputs(first, {}))
        )


def _with_units(entries: dict[str, Entry], units: Mapping[str, str]) -> dict[str, Entry]:
    return {
        key: replace(one, heading=in_unit(one.heading, units[key])) if key in units else one
        for key, one in entries.items()
    }
