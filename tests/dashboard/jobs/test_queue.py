"""Quotas and expiry, on a queue that no worker serves."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from dashboard import jobs
from dashboard.jobs import limits
from dashboard.jobs.queue import MAIN, Queue, queue_of
from dashboard.jobs.storage import main_place

MB = 10**6


@pytest.fixture
def queue(database):
    opened = queue_of(database.url, MAIN)
    with closing(opened.storage):
        yield opened


def add(queue, owner, slot="", *, guest=False, size=1):
    return queue.add_job(b"x" * size, owner, guest, slot, "")


def age(queue, seconds):
    queue.storage.sql("update ramplan_jobs_entry set seen = seen - ?", seconds)


def test_guests_on_two_instances_share_a_quota_that_leaves_room(database, queue):
    other = Queue(main_place(database.url), MAIN)

    def admitted(number):
        try:
            return bool(add((queue, other)[number % 2], f"guest {number}", guest=True))
        except jobs.BusyError:
            return False

    with closing(other.storage), ThreadPoolExecutor(4) as threads:
        assert sum(threads.map(admitted, range(30))) == limits.GUESTS_QUOTA.jobs
    job = add(queue, "ola")
    assert queue.take(guests_too=True).id == job
    assert queue.take(guests_too=False) is None


def test_an_owner_at_the_quota_can_still_replace_a_job(queue):
    for slot in range(limits.OWNER_QUOTA.jobs):
        older = add(queue, "ola", str(slot))
    with pytest.raises(jobs.BusyError):
        add(queue, "ola", "one more")
    add(queue, "ola", str(slot))
    assert jobs.status(older, "ola").state == "cancelled"
    assert queue.storage.get(older) is None


def test_guests_share_their_bytes_among_uploads_requests_and_results(queue, monkeypatch):
    monkeypatch.setattr(limits, "GUESTS_QUOTA", limits.Quota(10, MB))
    queue.add_upload(b"x" * 600_000, "first", True)
    with pytest.raises(jobs.BusyError):
        queue.add_upload(b"x" * 600_000, "second", True)
    job = add(queue, "third", guest=True)
    with pytest.raises(jobs.BusyError):
        add(queue, "third", guest=True, size=600_000)
    assert queue.take(guests_too=True).id == job
    queue.finish(job, "done", b"x" * 600_000)
    assert isinstance(jobs.status(job, "third").error, jobs.BusyError)
    assert queue.add_upload(b"x" * MB, "ola", False)


def test_a_job_that_no_worker_sees_fails(queue):
    job = add(queue, "ola")
    assert jobs.status(job, "ola").state == "waiting"
    age(queue, limits.SILENCE + 1)
    assert "cannot start" in str(jobs.status(job, "ola").error)


def test_an_upload_is_its_owners_and_the_oldest_makes_room(queue):
    tokens = []
    for number in range(limits.UPLOADS_PER_OWNER + 1):
        tokens.append(queue.add_upload(b"%d" % number, "ola", False))
        age(queue, 1)
    assert jobs.read_upload(tokens[1], "ola") == b"1"
    for token, owner in [(tokens[0], "ola"), (tokens[1], "piotr"), (add(queue, "ola"), "ola")]:
        with pytest.raises(jobs.UploadGoneError):
            jobs.read_upload(token, owner)
    assert "no such job" in str(jobs.status(tokens[1], "ola").error)


def test_old_results_and_uploads_are_cleared(queue):
    job, token = add(queue, "ola"), queue.add_upload(b"file", "ola", False)
    queue.take(guests_too=True)
    queue.finish(job, "done", b"result")
    queue.clear_old()
    assert queue.storage.get(job) == b"result"
    age(queue, limits.RESULT_LIFE + 1)
    queue.clear_old()
    assert (queue.storage.get(job), queue.storage.get(token)) == (None, b"file")
    age(queue, limits.UPLOAD_LIFE)
    queue.clear_old()
    assert queue.storage.get(token) is None
    assert not queue.storage.sql("select id from ramplan_jobs_entry")
