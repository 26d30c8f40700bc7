from argparse import Namespace

from dashboard.commands.console import print_json
from dashboard.commands.tables import read_table
from dashboard.files.elements import read_elements

_READERS = {"elements": read_elements}


def run(options: Namespace) -> None:
    print_json(read_table(options, _READERS[options.kind]))
