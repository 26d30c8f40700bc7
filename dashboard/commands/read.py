"""`ramplan read`: print a table of elements, parts or tasks as a scenario's section."""

from argparse import Namespace

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_by_flags
from dashboard.features.cycle.files.elements import read_elements
from dashboard.features.parts.files import read_parts
from dashboard.features.schedule.files.tasks import read_tasks

_READERS = {"elements": read_elements, "parts": read_parts, "tasks": read_tasks}


def run(options: Namespace) -> None:
    section = read_by_flags(options, _READERS[options.kind])
    if options.kind == "parts":
        warn(['A parts list names no environment, so "environment" is GB (ground, benign).'])
        section = {"environment": "GB"} | section
    print_json(section)
