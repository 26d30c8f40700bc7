"""Several processes on one database."""

import subprocess
import sys

from dashboard.store import scenarios
from models import Scenario
from tests.servers import ROOT


def run_together(url, names, *more, worker="tests.dashboard.store.saver"):
    """Each worker's exit code, and all acknowledged saves as (number, name)."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "cwd": ROOT}
    command = [sys.executable, "-m", worker, url]
    workers = [subprocess.Popen([*command, name, *more], **pipes) for name in names]
    for one in workers:
        assert one.stdout.readline() == "ready\n"
    for one in workers:
        print(file=one.stdin, flush=True)
    lines = [
        line.split() for one in workers for line in one.communicate(timeout=90)[0].splitlines()
    ]
    return [one.returncode for one in workers], sorted((int(at), name) for at, name in lines)


def stored(database, key):
    numbers = sorted(version.number for version in scenarios.history(database, key))
    return [(number, scenarios.load(database, key, number)[1].name) for number in numbers]


def test_workers_that_start_together_migrate_once(url, database):
    assert run_together(url, "abcd")[0] == [0] * 4
    assert sorted(one.name for one in scenarios.listing(database)) == list("abcd")


def test_concurrent_saves_lose_nothing(url, database):
    key = scenarios.create(database, Scenario(name="first"), "me").scenario
    codes, acknowledged = run_together(url, "abc", key)
    assert (codes, len(acknowledged)) == ([0] * 3, 24)
    assert stored(database, key) == [(1, "first"), *acknowledged]


def test_a_worker_killed_in_mid_save_leaves_whole_versions_and_no_lock(url, database):
    key = scenarios.create(database, Scenario(name="first"), "me").scenario
    codes, acknowledged = run_together(url, "a", key, "die")
    assert (codes, len(acknowledged)) == ([-9], 3)
    assert stored(database, key) == [(1, "first"), *acknowledged]
    assert scenarios.save(database, key, 4, Scenario(name="next"), "me").number == 5
