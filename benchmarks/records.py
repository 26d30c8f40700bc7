"""Stored records: importing by the command, backing up, and the Records page beside sliders."""

import base64
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import sqlalchemy as sa

from benchmarks.load import Planner, sliders
from benchmarks.timing import duration, missed
from dashboard.store import accounts
from dashboard.store.database import Database
from tests.servers import callback, hosting

_HEADER = "Order,Date,Vehicle,Component,Kind of work,Odometer (km),Cost,Downtime (h),Description"
_PASSWORD = "a benchmark's password"
_PLANNERS = 10
_PAGE_SECONDS = 0.3
_VIEWS: dict[str, dict[str, str]] = {
    "By month": {},
    "All years": {"period": "all"},
    "One component": {"component": "Part 7"},
    **{tab: {"tab": tab} for tab in ("rankings", "timeline", "orders", "vehicles", "quality")},
}


def _export(path: Path, rows: int) -> Path:
    """Invented orders, 200 to a vehicle, each with its own text. More rows only add orders."""
    with path.open("w") as file:
        print(_HEADER, file=file)
        for vehicle in range(rows // 200):
            random = np.random.default_rng(vehicle)
            days = np.sort(random.integers(0, 2000, 200))
            dates = (np.datetime64("2020-01-01") + days).astype(str).tolist()
            drawn = zip(dates, days.tolist(), random.exponential(5, 200).tolist(), strict=True)
            for at, (date, day, hours) in enumerate(drawn, 200 * vehicle):
                print(
                    f"{4_000_000 + at},{date},T{vehicle},Part {at % 20},"
                    f"{'failure' if at % 7 else 'planned'},{180 * day + vehicle},"
                    f"{310 * hours:.2f},{hours:.1f},Worn and replaced under report {at}",
                    file=file,
                )
    return path


def _command(url: str, what: str, *arguments: str | Path, target: float | None = None) -> None:
    """Run `ramplan`, and print its time from the start of Python, and its peak memory."""
    started = time.monotonic()
    process = subprocess.Popen(
        [sys.executable, "-m", "dashboard", *arguments],
        env=os.environ | {"RAMPLAN_DATABASE_URL": url},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{what}: the command failed.")
    seconds, megabytes = time.monotonic() - started, usage.ru_maxrss * 1024 / 1e6
    holds = target is None or (seconds <= target and megabytes <= 1000)
    print(
        f"  {what}: {duration(seconds)} ({duration(usage.ru_utime + usage.ru_stime)} of CPU),"
        f" {megabytes:.0f} MB{f' (target {target} s, 1 GB)' if target else ''}{missed(holds)}"
    )


def _imports(folder: Path, rows: int, target: float) -> str:
    url = f"sqlite:///{folder}/{rows}.db"
    for what, some in (("new", rows - 1000), ("next month's", rows)):
        file = _export(folder / f"{rows}.csv", some)
        _command(url, f"{some:,} orders, {what}", "records", "import", "Depot", file, target=target)
    backup = folder / f"backup-{rows}.db"
    _command(url, "Their backup", "backup", "create", backup)
    print(f"  Its size: {backup.stat().st_size / 1e6:.0f} MB")
    return url


def _page(planner: Planner) -> None:
    def seconds(state: dict[str, str]) -> float:
        body, started = json.dumps(callback("records", {"state": state})), time.monotonic()
        if not planner.call(body.encode()):
            raise SystemExit(f"The Records page failed on {state}.")
        return time.monotonic() - started

    print(f"  The page, when a worker first loads the set: {duration(seconds({}))}")
    for what, state in _VIEWS.items():
        first, *later = (seconds(state) for _ in range(4))
        print(
            f"  {what.capitalize()}: {duration(first)} at first, then {duration(min(later))}"
            f" (target {duration(_PAGE_SECONDS)}){missed(first <= _PAGE_SECONDS)}"
        )


def _served(url: str, file: Path) -> None:
    names = [f"planner{rank}" for rank in range(_PLANNERS + 1)]
    with closing(Database(sa.make_url(url))) as database:
        for name in names:
            accounts.add(database, name, "planner", _PASSWORD)
    sent = {"name": file.name, "content": base64.b64encode(file.read_bytes()).decode()}
    upload, sets = json.dumps(callback("upload", sent)).encode(), map(str, itertools.count())
    with hosting(subprocess.DEVNULL, RAMPLAN_DATABASE_URL=url, RAMPLAN_GUESTS="off") as port:
        sender, *planners = [Planner(port, name) for name in names]
        _page(sender)
        sliders(f"{_PLANNERS} planners' sliders alone", planners)
        sliders(
            "Beside imports of 100,000 orders",
            planners,
            lambda: sender.upload(upload, "store-records", into=f"Other {next(sets)}"),
        )


def main() -> None:
    print("Stored records, on SQLite. Sliders: median / 95th percentile, under 300 ms.")
    with tempfile.TemporaryDirectory() as made:
        folder = Path(made)
        _served(_imports(folder, 100_000, 10), folder / "100000.csv")
        _imports(folder, 1_000_000, 90)
