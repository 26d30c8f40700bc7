"""`ramplan backup`: copies the database to a file or back, and says which database it was."""

import sys
from argparse import Namespace
from contextlib import closing

from dashboard.commands.console import warn
from dashboard.settings import database_url, refuse_unknown_settings
from dashboard.store.backup import restore_backup, write_backup
from dashboard.store.database import Database
from dashboard.wording.problems import InputError


def run(options: Namespace) -> None:
    refuse_unknown_settings()
    restores = options.action == "restore"
    with closing(Database(database_url())) as database:
        try:
            counts = (restore_backup if restores else write_backup)(database, options.file)
        except OSError as error:
            raise InputError(f"Cannot use {options.file}: {error.strerror}.") from None
    source, target = (options.file, database.shown) if restores else (database.shown, options.file)
    print(f"Copied {source} to {target}", file=sys.stderr)
    print(", ".join(f"{table}: {rows}" for table, rows in counts.items()), file=sys.stderr)
    if not any(counts.values()):
        warn([f"{source} holds no scenario and no account. Is it the right one?"])
