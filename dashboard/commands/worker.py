"""`ramplan worker`: run a shared server's long jobs on one more machine."""

import logging
import sys
import time
from argparse import Namespace
from contextlib import suppress

from dashboard import jobs, store
from dashboard.settings import read_settings


def run(_options: Namespace) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    # A wrong setting or database should stop it now, not leave it idle.
    read_settings()
    database = store.configured()
    database.migrate()
    database.close()
    jobs.ensure_workers()
    print(f"Running the jobs of {database.shown} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    with suppress(KeyboardInterrupt):
        while True:
            time.sleep(3600)
