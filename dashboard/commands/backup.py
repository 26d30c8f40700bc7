import sys
from argparse import Namespace
from contextlib import closing

from dashboard.settings import database_url
from dashboard.store.backup import restore_backup, write_backup
from dashboard.store.database import Database
from dashboard.wording.problems import InputError


def run(options: Namespace) -> None:
    work = restore_backup if options.action == "restore" else write_backup
    with closing(Database(database_url())) as database:
        try:
            counts = work(database, options.file)
        except OSError as error:
            raise InputError(f"Cannot use {options.file}: {error.strerror}.") from None
    print(", ".join(f"{table}: {rows}" for table, rows in counts.items()), file=sys.stderr)
