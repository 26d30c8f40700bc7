"""The report as a workbook: a summary, then each analysis's results and inputs."""

from collections.abc import Iterator
from dataclasses import replace

from dashboard.files.writing import workbook
from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import AnySolved
from dashboard.ui.input_tables import list_table, single_table, worded
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace.report.contents import COVER_WORDS, Report


def report_workbook(report: Report) -> bytes:
    tables = [table for section in report.sections() for table in _tables(*section)]
    return workbook([_summary(report), *report.changes(), *tables])


def _summary(report: Report) -> Table:
    cover = report.cover
    about = {
        _("Name"): report.case.name,
        _("Version"): cover.version_text,
        _("Status"): cover.standing,
        _("Approved by"): cover.approver,
        _("Date"): cover.date_text,
        **{_(words): getattr(cover, key) for key, words in COVER_WORDS.items()},
        _("Baseline"): report.baseline.name if report.baseline else "",
    }
    rows = [[_("Scenario"), label, text] for label, text in about.items() if text]
    for analysis, solved in report.sections():
        answer = report.case.answer(analysis.section)
        said = [
            (_("Decision"), f"{answer.sentence} {answer.detail}"),
            (_("Verdict"), answer.verdict),
            *((one.label, one.shown) for one in analysis.measures(solved)),
            *((_("Warning"), warning) for warning in answer.warnings),
        ]
        rows += [[analysis.title, label, text] for label, text in said]
    for title, answer in report.case.unanswered().items():
        rows.append([title, answer.verdict, f"{answer.sentence} {answer.detail}"])
    return Table(_("Summary"), [_("Analysis"), _("Result"), _("Value")], rows)


def _tables(analysis: Analysis, solved: AnySolved) -> Iterator[Table]:
    yield from analysis.tables(solved)
    yield from analysis.long_tables(solved)
    inputs = worded(analysis, solved.inputs)
    single = single_table(_("Inputs: {name}", name=analysis.title), inputs)
    if single.rows or single.note:
        yield single
    readable = analysis.input_tables(solved)
    for title, rows in inputs.lists.items():
        yield readable.get(title) or replace(
            list_table(title, rows), title=_("Inputs: {name}", name=title)
        )
