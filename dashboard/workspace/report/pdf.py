"""The report as a PDF."""

from collections.abc import Iterator
from pathlib import Path

from dashboard.files.typesetting import typeset
from dashboard.ui.analysis import Analysis, AnySolved
from dashboard.ui.answer import Answer, Verdict
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.for_print import svg
from dashboard.ui.input_tables import Inputs, list_table, single_table, worded
from dashboard.wording.formats import exact
from dashboard.wording.language import _, language
from dashboard.wording.table import Table
from dashboard.workspace.left_over.words import in_words
from dashboard.workspace.report.contents import Report
from models.base import Json

MOST_ROWS = 400
_MOST_COLUMNS = 10
_MOST_CHANGES_ON_PAGE_ONE = 14
_TEMPLATE = Path(__file__).with_name("report.typ")


def report_pdf(report: Report, *, one_page: bool = False) -> tuple[bytes, str]:
    """The PDF, and the warning on its first page if its font lacks some of the letters."""
    cover = report.cover
    data = {
        "language": language.get(),
        "name": report.case.name,
        "organisation": cover.organisation,
        "author": cover.author,
        "stamp": " · ".join(filter(None, [cover.version_text, cover.author, cover.date_text])),
        "page": _("Page"),
        "title": _("Maintenance planning report"),
        "summary": list(_summary(report, with_charts=one_page)),
        "body": [] if one_page else list(_body(report)),
    }
    return typeset(_TEMPLATE, data)


def _summary(report: Report, *, with_charts: bool) -> Iterator[Json]:
    if report.cover.comment:
        yield {"kind": "comment", "title": _("Planner's comment"), "text": report.cover.comment}
    for analysis, solved in report.sections():
        key_table = analysis.key_table(solved)
        chart = analysis.main.chart(solved) if with_charts else None
        yield _answer(analysis, solved, report.case.answer(analysis.section)) | {
            "table": key_table and _table(key_table),
            "chart": chart and _chart(chart),
        }
    for title, answer in report.case.unanswered().items():
        yield _text(f"{answer.sentence} {answer.detail}") | {"title": title}
    if report.baseline:
        results = report.changes()[0]
        shown = (
            _table(results, _MOST_CHANGES_ON_PAGE_ONE)
            if results.rows
            else _text(_("No key result differs."))
        )
        yield shown | {"title": _("Changes against “{name}”", name=report.baseline.name)}


def _body(report: Report) -> Iterator[Json]:
    for analysis, solved in report.sections():
        yield _heading(analysis.title, _(analysis.question))
        said = [analysis.answer(solved).sentence, in_words(report.case.examples[analysis.section])]
        yield _text("\n".join(filter(None, said)))
        for panel in analysis.shown_panels(solved):
            if panel.printed and (chart := panel.chart(solved)):
                yield _chart(chart)
            yield from map(_table, panel.built_tables(solved))
    if report.baseline:
        yield _heading(_("Changes against “{name}”", name=report.baseline.name))
        results, inputs = report.changes()
        yield _table(results) if results.rows else _text(_("No key result differs."))
        yield _table(inputs) if inputs.rows else _text(inputs.note)
    yield _heading(_("Inputs"))
    for analysis, solved in report.sections():
        given = worded(analysis, solved.inputs)
        single = single_table(analysis.title, given)
        if single.rows:
            yield _table(single) | {"note": ""}
        for name, rows in given.lists.items():
            title, (first, *others) = f"{analysis.title}: {name}", rows.values()
            yield _table(
                list_table(title, rows, _MOST_COLUMNS)
                if others
                else single_table(title, Inputs(first, {}))
            )
    yield _heading(_("Assumptions and method"))
    for analysis, solved in report.sections():
        notes = [note] if (note := getattr(solved.inputs, "note", None)) else []
        yield _text("\n".join([*notes, *map(_, analysis.method)])) | {"title": analysis.title}


def _heading(title: str, text: str = "") -> Json:
    return {"kind": "heading", "title": title, "text": text}


def _text(text: str) -> Json:
    return {"kind": "text", "title": "", "text": text}


def _cell(cell: str) -> str | Json:
    return {"text": cell, "status": cell.status} if isinstance(cell, Verdict) else cell


def _answer(analysis: Analysis, solved: AnySolved, answer: Answer) -> Json:
    return {
        "kind": "answer",
        "title": analysis.title,
        "sentence": answer.sentence,
        "detail": answer.detail,
        "verdict": _cell(answer.verdict),
        "figures": [vars(figure) for figure in answer.figures],
        "warnings": list(answer.warnings),
        "note": getattr(solved.inputs, "note", None) or "",
    }


def _chart(chart: Chart) -> Json:
    return {
        "kind": "chart",
        "title": chart.title,
        "note": chart.caption,
        "svg": svg(chart).decode(),
    }


def _table(table: Table, most: int = MOST_ROWS) -> Json:
    rows, note = table.rows[:most], table.note
    if len(table.rows) > most:
        cut = _(
            "The first {shown} of {count} rows. The workbook has them all.",
            shown=most,
            count=exact(len(table.rows)),
        )
        note = f"{cut} {note}"
    return {
        "kind": "table",
        "title": table.title,
        "columns": list(table.columns),
        "numeric": table.numeric_columns(),
        "widths": [
            _width(heading, [row[at] for row in rows]) for at, heading in enumerate(table.columns)
        ],
        "rows": [[_cell(cell) for cell in row] for row in rows],
        "strong": sorted(table.strong),
        "note": note,
    }


def _width(heading: str, cells: list[str]) -> Json:
    """A column's width in letters: the `least` that breaks no usual word, and the `most` of use."""
    verdicts = [len(cell) + 3 for cell in cells if isinstance(cell, Verdict)]
    words = [len(word) for text in (heading, *cells) for word in text.split(" ")]
    longest = max([*map(len, cells), *verdicts], default=0)
    least = max(
        min(18, max(words + verdicts) + 1), min(longest // 4, 30), longest if longest <= 14 else 0
    )
    return {"least": least, "most": max(least, min(longest, 70), min(len(heading), 16))}
