"""`ramplan report`: writes a scenario file's PDF or workbook."""

from argparse import Namespace
from pathlib import Path

from dashboard.access import login_name
from dashboard.commands.console import read_file, report_ending, warn, write_file
from dashboard.files.scenario_file import MAX_SCENARIO_BYTES, read_scenario
from dashboard.wording.language import using_language
from dashboard.wording.problems import InputError
from dashboard.workspace.comparison import Case
from dashboard.workspace.report import Cover, Report, report_file
from models import Scenario


def run(options: Namespace) -> None:
    ending = report_ending(options.output)
    with using_language(options.lang):
        cover = Cover.of(
            author=options.author or login_name(),
            organisation=options.organisation,
            comment=options.comment,
        )
        baseline = None
        if options.baseline:
            before = _read(options.baseline)
            baseline = Case.of(before.name or options.baseline.name, before)
        report = Report.of(_read(options.file), cover, baseline)
        content = report_file(report, ending, one_page=options.one_page, warn=warn)
        write_file(options.output, content)


def _read(path: Path) -> Scenario:
    content = read_file(path, MAX_SCENARIO_BYTES)
    try:
        return read_scenario(content)
    except InputError as error:
        raise InputError(f"{path}:\n{error}") from None
