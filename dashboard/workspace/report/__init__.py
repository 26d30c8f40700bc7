"""The management report. `pdf` is imported late, since its libraries are slow to load."""

from collections.abc import Callable

from dashboard.workspace.report.contents import Cover, Report
from dashboard.workspace.report.spreadsheet import report_workbook


def report_file(
    report: Report,
    ending: str,
    *,
    one_page: bool = False,
    warn: Callable[[list[str]], object] | None = None,
) -> bytes:
    """The report as a workbook or a PDF. `warn` is given what a PDF says of its own faults."""
    if ending == "xlsx":
        return report_workbook(report)
    from dashboard.workspace.report.pdf import report_pdf

    content, warning = report_pdf(report, one_page=one_page)
    if warning and warn:
        warn([warning])
    return content


__all__ = ["Cover", "Report", "report_file"]
