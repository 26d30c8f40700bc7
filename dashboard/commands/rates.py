"""`ramplan rates`: each plaza's failure and repair rates from its incidents, as JSON."""

from argparse import Namespace

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_by_flags
from dashboard.features.repair.watching import rates_document, stored_log, watched
from dashboard.files.incidents import read_incidents


def run(options: Namespace) -> None:
    if options.file:
        records = read_by_flags(options, read_incidents)
    else:
        records, _rests_on = stored_log(options.records, options.first, options.last)
    watch, warnings = watched(records, options.first, options.last)
    warn(warnings)
    if options.records:
        warn(
            f"{site.name}: incidents with no end, taken to last throughout: {site.still_open}."
            for site in watch.sites
            if site.still_open
        )
    print_json(rates_document(watch))
