"""`ramplan solve`: solve a scenario file, and print its results as JSON."""

from argparse import Namespace

from dashboard.commands.console import print_json, read_file, warn
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import MAX_SCENARIO_BYTES, read_scenario
from dashboard.ui.answer import Solved
from models import solve


def run(options: Namespace) -> None:
    scenario = read_scenario(read_file(options.file, MAX_SCENARIO_BYTES))
    results = solve(scenario)
    for section, analysis in ANALYSES.items():
        if inputs := getattr(scenario, section):
            warn(analysis.answer(Solved(inputs, getattr(results, section))).warnings)
    print_json(results.model_dump(mode="json"))
