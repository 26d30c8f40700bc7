"""The management report. `pdf` is imported late, since its libraries are slow to load."""

from dashboard.workspace.report.contents import Cover, Report
from dashboard.workspace.report.spreadsheet import report_workbook


def report_file(report: Report, ending: str, *, one_page: bool = False) -> bytes:
    if ending == "xlsx":
        return report_workbook(report)
    from dashboard.workspace.report.pdf import report_pdf

    return report_pdf(report, one_page=one_page)


__all__ = ["Cover", "Report", "report_file"]
