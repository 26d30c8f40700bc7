"""`ramplan solve`: solve a scenario file, and print its results as JSON."""

from argparse import Namespace

from dashboard.commands.console import (
    print_json,
    read_scenario_file,
    warn,
)
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import results_of
from dashboard.ui.answer import AnySolved, Solved


def run(options: Namespace) -> None:
    scenario = read_scenario_file(options.file)
    results = results_of(scenario)
    solved: dict[str, AnySolved] = {}
    for section, analysis in ANALYSES.items():
        if inputs := getattr(scenario, section):
            needed = {key: solved[key] for key in analysis.needs}
            solved[section] = Solved(inputs, getattr(results, section), needed=needed)
            warn(analysis.answer(solved[section]).warnings)
    print_json(results.model_dump(mode="json"))
