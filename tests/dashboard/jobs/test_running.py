"""Jobs in real worker processes."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from dashboard import jobs
from dashboard.access import Caller, Role, find_caller
from dashboard.jobs import calls, limits, pool
from dashboard.jobs.messages import Request
from dashboard.jobs.queue import MAIN, queue_of
from dashboard.jobs.storage import spare_place
from dashboard.store.backup import restore_backup, write_backup
from dashboard.store.schema import scenarios
from dashboard.wording.language import using_language
from tests.dashboard.jobs import work
from tests.servers import RAMPLAN, ROOT

PATIENCE = 60


def eventually(find):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def start(function, *arguments, slot="page", key=""):
    return jobs.start(function, *arguments, owner="ola", slot=slot, key=key)


def ended(job):
    return jobs.status(job, "ola", PATIENCE)


def process_of(job):
    return int(eventually(lambda: jobs.status(job, "ola").step))


def is_gone(pid):
    listed = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return listed.stdout.strip()[:1] in ("", "Z")


unix = pytest.mark.skipif(sys.platform == "win32", reason="The test looks for processes with ps.")


def test_a_job_runs_elsewhere_as_its_caller_and_in_their_language(database):
    with using_language("pl"):
        pid, *rest = ended(start(work.surroundings)).result
    assert pid != os.getpid()
    assert rest == ["pl", Caller("ola", Role.PLANNER)]


def test_only_long_work_leaves_the_thread(sqlite):
    assert jobs.run(os.getpid, long=False) == os.getpid()
    assert jobs.run(work.surroundings, long=False)[0] != os.getpid()
    with pytest.raises(jobs.LongWorkError):
        jobs.run_here_if_short(work.surroundings)
    assert work.surroundings()[0] == os.getpid()


def test_a_refusal_comes_back_whole_and_a_crash_stays_private(sqlite):
    error = ended(start(work.refuse)).error
    assert (type(error), str(error)) == (work.OddError, "this and that")
    assert error.problems[0].path == ("bays", 0)
    job = start(work.crash)
    error = ended(job).error
    assert isinstance(error, jobs.JobCrashedError)
    assert job[:9] in str(error)
    assert "secret" not in str(error)
    assert isinstance(ended(start(threading.Lock)).error, jobs.JobCrashedError)


def test_progress_shows_while_the_job_writes_and_cancelling_rolls_back(database, tmp_path):
    job = start(work.write_until, tmp_path / "never")
    process_of(job)
    found = jobs.status(job, "ola")
    assert (found.state, found.progress) == ("running", 0.25)
    jobs.cancel(job, "ola")
    assert jobs.status(job, "ola").state == "cancelled"
    # This waits for the job's transaction, and would clash with its row.
    with database.writing() as connection:
        connection.execute(scenarios.insert().values(id="new", latest=2, deleted=False))


def test_another_owner_can_neither_see_nor_cancel_a_job(database, tmp_path):
    job = start(work.until, tmp_path / "end")
    jobs.cancel(job, "piotr")
    (tmp_path / "end").touch()
    assert ended(job).result == "ended"
    seen = [jobs.status(one, "piotr") for one in (job, "m" + "0" * 32, "", "\0" * 33)]
    assert len({(one.state, one.result, str(one.error)) for one in seen}) == 1
    assert seen[0].state == "failed"


def test_a_newer_job_replaces_the_older_unless_it_is_the_same(database, tmp_path):
    end = tmp_path / "end"
    first = start(work.until, end, key="a")
    process_of(first)
    assert start(work.until, end, key="a") == first
    beside = start(work.until, end, slot="other", key="a")
    later = [start(work.until, end, key=key) for key in ("b", "", "")]
    end.touch()
    states = [ended(job).state for job in (first, *later, beside)]
    assert states == ["cancelled", "cancelled", "cancelled", "done", "done"]


def test_those_past_the_waiting_places_are_answered_at_once(sqlite, tmp_path, monkeypatch):
    monkeypatch.setattr(calls, "_waiting_pages", threading.Semaphore(0))
    job = start(work.until, tmp_path / "never")
    assert jobs.status(job, "ola", 3600).state in ("waiting", "running")
    jobs.cancel(job, "ola")


def test_guests_leave_a_worker_for_those_signed_in(sqlite, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WORKER_PROCESSES", 2)
    token = find_caller.set(Caller)
    first, second = (start(work.until, tmp_path / "end", slot=slot) for slot in "ab")
    find_caller.reset(token)
    process_of(first)
    assert ended(start(abs, -1)).result == 1
    assert jobs.status(second, "ola", 0.3).state == "waiting"
    (tmp_path / "end").touch()
    assert ended(second).state == "done"


@unix
def test_cancelling_stops_work_inside_a_library(sqlite):
    job = start(work.stuck)
    pid = process_of(job)
    jobs.cancel(job, "ola")
    eventually(lambda: is_gone(pid))
    assert jobs.status(job, "ola").state == "cancelled"


def test_the_time_limit_stops_work_inside_a_library(sqlite, monkeypatch):
    monkeypatch.setattr(limits, "RUN_TIME", 0.3)
    with pytest.raises(jobs.BusyError, match="time limit"):
        jobs.run(work.stuck, long=True)


def test_a_killed_worker_fails_its_job_and_is_replaced(sqlite):
    job = start(work.stuck)
    os.kill(process_of(job), signal.SIGTERM)
    assert "had to stop" in str(ended(job).error)
    assert jobs.run(abs, -2, long=True) == 2


@unix
def test_another_instance_runs_a_job_and_its_death_is_noticed(database, tmp_path, monkeypatch):
    # Straight into the queue, so that this process takes no job itself.
    request = pickle.dumps(Request(work.until, (tmp_path / "never",), "en", Caller()))
    job = queue_of(database.url, MAIN).add_job(request, "ola", False, "page", "")
    monkeypatch.setattr(limits, "SILENCE", PATIENCE)
    with subprocess.Popen([*RAMPLAN, "worker"], cwd=ROOT) as other:
        try:
            pid = process_of(job)
        finally:
            other.kill()
    monkeypatch.setattr(limits, "SILENCE", 0.3)
    assert "had to stop" in str(ended(job).error)
    eventually(lambda: is_gone(pid))


def test_a_job_lost_on_its_way_to_a_worker_is_queued_again(database):
    queue = queue_of(database.url, MAIN)
    job = queue.add_job(pickle.dumps(Request(abs, (-3,), "en", Caller())), "ola", False, "", "")
    assert queue.storage.dequeue() == job
    queue.storage.sql("update ramplan_jobs_entry set created = created - 10")
    jobs.ensure_workers()
    assert ended(job).result == 3


def test_jobs_and_uploads_work_through_an_outage(configure, postgres, postgres_url):
    database = configure(postgres_url)
    before = start(abs, -1)
    assert ended(before).result == 1
    postgres.stop()
    try:
        token = jobs.keep_upload(b"a;b", "ola")
        assert jobs.run(jobs.read_upload, token, "ola", long=True) == b"a;b"
        assert "lost track" in str(ended(before).error)
    finally:
        postgres.start()
    assert ended(before).result == 1
    assert jobs.read_upload(token, "ola") == b"a;b"
    assert start(abs, -1).startswith(MAIN)
    spare = spare_place(database.url)
    for path in spare.parent.glob(f"{spare.name}*"):
        assert not path.stat().st_mode & 0o077
        path.unlink()


def test_jobs_are_in_no_backup_and_do_not_hinder_a_restore(database, tmp_path):
    token = jobs.keep_upload(b"a private upload", "ola")
    assert ended(start(jobs.read_upload, token, "ola")).result == b"a private upload"
    database.migrate()
    write_backup(database, tmp_path / "backup")
    assert b"a private upload" not in (tmp_path / "backup").read_bytes()
    assert restore_backup(database, tmp_path / "backup")["scenarios"] == 0


@unix
def test_the_queues_files_are_private(sqlite):
    jobs.keep_upload(b"a", "ola")
    files = list(Path(sqlite.url.database).parent.glob("*-jobs*"))
    assert {path.stat().st_mode & 0o777 for path in files} == {0o600}


def test_a_worker_that_cannot_start_is_reported(monkeypatch, caplog):
    monkeypatch.setattr(pool, "_PROGRAM", "raise SystemExit(1)")
    workers = pool.Pool(lambda: None)
    eventually(lambda: workers.acquire() is None and workers.broken)
    assert "did not start" in caplog.text
