"""A worker for the tests: python -m tests.store.saver URL NAME [KEY [die]].

It waits for a line of input, then saves, and prints each save that was acknowledged.
"""

import os
import signal
import sys

import sqlalchemy as sa

from dashboard.store import scenarios
from dashboard.store.database import Database
from models import Scenario


def main(url, name, key=None, die=None):
    database = Database(sa.make_url(url))
    print("ready", flush=True)
    sys.stdin.readline()
    if key is None:
        scenarios.create(database, Scenario(name=name), name)
        return
    saved = 0
    while saved < 8:
        if die and saved == 3:
            # Both statements have run, and the commit has not.
            sa.event.listen(sa.Engine, "commit", lambda _: os.kill(os.getpid(), signal.SIGKILL))
        try:
            base = last_seen(database, key) if not die else saved + 1
            version = scenarios.save(database, key, base, Scenario(name=f"{name}-{saved}"), name)
        except scenarios.ConflictError:
            continue
        print(version.number, version.name, flush=True)
        saved += 1


def last_seen(database, key):
    return scenarios.history(database, key)[0].number


if __name__ == "__main__":
    main(*sys.argv[1:])
