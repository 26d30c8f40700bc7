"""A PostgreSQL server of the tests' own, on loopback."""

import glob
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.machine import program
from tests.servers import free_port


class Postgres:
    def __init__(self, folder):
        how = "Install it to test the store on it too; on Debian: apt-get install postgresql"
        self.control = program("pg_ctl", *glob.glob("/usr/lib/postgresql/*/bin/pg_ctl"), how=how)
        self.folder, self.port = Path(folder), free_port()
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self.user:
            shutil.chown(folder, self.user)
        self._run(
            "initdb", "-o", "--auth=trust --username=ramplan --encoding=UTF8 --no-locale --no-sync"
        )

    def _run(self, *arguments):
        command = [self.control, "-D", self.folder / "data", *arguments]
        subprocess.run(
            command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL
        )

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}"
        self._run("start", "--wait", "-l", self.folder / "log", "-o", options)

    def stop(self):
        self._run("stop", "--wait", "-m", "fast")

    def url(self, name):
        return f"postgresql+psycopg://ramplan@127.0.0.1:{self.port}/{name}"


@contextmanager
def running_postgres():
    with tempfile.TemporaryDirectory() as folder:
        server = Postgres(folder)
        server.start()
        try:
            yield server
        finally:
            server.stop()
