"""`ramplan example`: print an example scenario as JSON."""

from argparse import Namespace

from dashboard.commands.console import print_json
from dashboard.files.scenario_file import document
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import EXAMPLES, FIRST_VISIT


def run(options: Namespace) -> None:
    name = options.name or FIRST_VISIT
    if name not in EXAMPLES:
        raise InputError(f"There is no example “{name}”. Choose one of: {', '.join(EXAMPLES)}.")
    print_json(document(EXAMPLES[name].scenario()))
