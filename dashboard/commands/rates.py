"""`ramplan rates`: each plaza's failure and repair rates from its incidents, as JSON."""

from argparse import Namespace

from dashboard.commands.console import print_json, warn
from dashboard.commands.tables import read_table
from dashboard.features.repair.watching import stored_log, watched
from dashboard.files.incidents import read_incidents
from models.base import Json
from models.repair.log import CONFIDENCE, TRANSITIONS, Site


def run(options: Namespace) -> None:
    if options.file:
        records = read_table(options, read_incidents)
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
    period = {"from": watch.first.isoformat(), "to": watch.last.isoformat()}
    print_json(period | {"confidence": CONFIDENCE, "sites": [_site(one) for one in watch.sites]})


def _site(site: Site) -> Json:
    return {
        "name": site.name,
        "hours": site.hours.model_dump(),
        "availability": site.availability,
        "still_open": site.still_open,
        "rates": {name: site.rate(name).model_dump() for name in TRANSITIONS},
    }
