"""A worker for the tests: python -m tests.dashboard.store.records.importer URL NAME [die].

It waits for a line of input, then imports five files that each also rewrite one shared order.
"""

import os
import signal
import sys

import sqlalchemy as sa

from dashboard.store.database import Database
from tests.dashboard.store.records.made import order, put


def die_after_a_chunk(_connection, _cursor, statement, *_rest):
    if statement.startswith("INSERT INTO record_chunks"):
        os.kill(os.getpid(), signal.SIGKILL)


def main(url, name, die=None):
    database = Database(sa.make_url(url))
    database.migrate()
    print("ready", flush=True)
    sys.stdin.readline()
    for turn in range(5):
        if die and turn == 2:
            sa.event.listen(sa.Engine, "after_cursor_execute", die_after_a_chunk)
        mark = f"{name}{turn}"
        seen = put(database, order(mark), order("shared", text=mark), order(), file_name=mark)
        print(seen.number, mark, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
