"""`ramplan read`: print an element table or a parts list as a scenario's section."""

from argparse import Namespace

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_table
from dashboard.features.cycle.files.elements import read_elements
from dashboard.features.parts.files import read_parts

_READERS = {"elements": read_elements, "parts": read_parts}


def run(options: Namespace) -> None:
    section = read_table(options, _READERS[options.kind])
    if options.kind == "parts":
        warn(['A parts list names no environment, so "environment" is GB (ground, benign).'])
        section = {"environment": "GB"} | section
    print_json(section)
