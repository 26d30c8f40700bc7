"""`ramplan fit`: fit lives to a file of failure records, and print them as JSON."""

from argparse import Namespace

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_table
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.fitting import fitted_section
from dashboard.files.records import read_records


def run(options: Namespace) -> None:
    section = fitted_section(read_table(options, read_records), options.file.name)
    solved = FAILURES.solved(section)
    warn(FAILURES.answer(solved).warnings)
    components = [
        fitted.model_dump(mode="json", exclude={"chosen"}) | {"doubts": found.doubts}
        for fitted, found in zip(section.components, solved.results.components, strict=True)
    ]
    print_json({"unit": section.unit, "components": components})
