"""The jobs and uploads on one database: their states, owners, quotas and expiry.

A job goes from waiting to running, and ends as done, failed or cancelled. Each entry has one
value in Huey's store: an upload's content, a kept result, or a job's request and then its outcome.
"""

import hashlib
import os
import secrets
import threading
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import URL

from dashboard.jobs import limits
from dashboard.jobs.errors import Failure
from dashboard.jobs.storage import Sql, Storage, main_place, spare_place

ACTIVE = ("waiting", "running")
# The first letter of an id, which says where it is kept.
MAIN, SPARE = "m", "s"

_TABLE = "ramplan_jobs_entry"
_IS_ACTIVE = "state in ('waiting', 'running')"
_HAS_ENDED = "state in ('done', 'failed', 'cancelled')"
_IS_OVERDUE = f"{_IS_ACTIVE} and (seen < NOW - ? or (state = 'waiting' and created < NOW - ?))"


class Entry(NamedTuple):
    state: str
    progress: float | None
    step: str
    failure: str


class Taken(NamedTuple):
    id: str
    guest: bool
    request: bytes


class Queue:
    def __init__(self, place: Path | URL, letter: str) -> None:
        self.storage = Storage(place)
        self._letter = letter
        self._sql = self.storage.sql

    def add_job(self, request: bytes, owner: str, guest: bool, slot: str, key: str) -> str:
        """Queue a job in place of the slot's last one, or give that one's id if it is the same."""
        new, owner, slot = self._new_id(), _digest(owner), _digest(slot)
        fingerprint = _digest(key) if key else new
        self._fail_overdue()
        self._remove(
            f"owner = ? and slot = ? and {_HAS_ENDED} and seen < NOW - ?",
            *(owner, slot, limits.REPLACED_RESULT_LIFE),
        )

        def admit(sql: Sql) -> tuple[str, list[tuple[str]]]:
            in_slot = f"owner = ? and slot = ? and {_IS_ACTIVE}"
            for (same,) in sql(
                f"select id from {_TABLE} where {in_slot} and fingerprint = ?",
                *(owner, slot, fingerprint),
            ):
                return same, []
            replaced = sql(f"{_END} where {in_slot} returning id", "cancelled", "", owner, slot)
            _insert(sql, new, owner, guest, slot, fingerprint, "waiting", len(request))
            return new, replaced

        job_id, replaced = self.storage.exclusively(admit)
        for (older,) in replaced:
            self.storage.delete(older)
        if job_id == new:
            self._fill(new, request, _IS_ACTIVE)
            self.storage.enqueue(new, priority=0 if guest else 1)
        return job_id

    def find_job(self, job_id: str, owner: str) -> Entry | None:
        rows = self._sql(
            f"select state, progress, step, failure, ({_IS_OVERDUE}) from {_TABLE} "
            "where id = ? and owner = ? and state != 'upload'",
            *(limits.SILENCE, limits.WAIT_TIME, job_id, _digest(owner)),
        )
        if rows and rows[0][-1]:
            self._fail_overdue()
            return self.find_job(job_id, owner)
        return Entry(*rows[0][:-1]) if rows else None

    def cancel(self, job_id: str, owner: str) -> None:
        self._end("cancelled", "", "id = ? and owner = ?", job_id, _digest(owner))

    def forget(self, job_id: str) -> None:
        self._remove("id = ?", job_id)

    def has_waiting(self, *, guests_too: bool) -> bool:
        waiting = f"select 1 from {_TABLE} where state = 'waiting' and guest <= ? limit 1"
        return bool(self._sql(waiting, int(guests_too)))

    def take(self, *, guests_too: bool) -> Taken | None:
        """Mark the next job as running. Signed-in users' jobs come first."""
        while (guests_too or self.has_waiting(guests_too=False)) and (
            job_id := self.storage.dequeue()
        ):
            rows = self._sql(
                f"update {_TABLE} set state = 'running', seen = NOW "
                "where id = ? and state = 'waiting' returning guest",
                job_id,
            )
            if rows and (request := self.storage.get(job_id)):
                return Taken(job_id, bool(rows[0][0]), request)
        return None

    def requeue_lost(self) -> None:
        """Queue again the jobs whose instance died between Huey's queue and this table."""
        if self.storage.is_empty():
            lost = f"select id, guest from {_TABLE} where state = 'waiting' and created < NOW - ?"
            for job_id, guest in self._sql(lost, limits.SILENCE):
                self.storage.enqueue(job_id, priority=0 if guest else 1)

    def vouch_for_waiting(self) -> None:
        """Record that a live worker knows of the waiting jobs."""
        # One row at a time, so that two instances cannot deadlock.
        for (job_id,) in self._sql(f"select id from {_TABLE} where state = 'waiting'"):
            self._sql(f"update {_TABLE} set seen = NOW where id = ? and state = 'waiting'", job_id)

    def heartbeat(self, job_id: str, progress: float | None, step: str) -> bool:
        """Record that a job is alive. Gives whether it is still wanted."""
        return bool(
            self._sql(
                f"update {_TABLE} set seen = NOW, progress = ?, step = ? "
                "where id = ? and state = 'running' returning id",
                *(progress, step, job_id),
            )
        )

    def finish(self, job_id: str, state: str, outcome: bytes) -> None:
        """Store a job's outcome, unless it was cancelled meanwhile or there is no room."""
        size = len(outcome) + limits.ENTRY_BYTES

        def reserve(sql: Sql) -> bool:
            rows = sql(
                f"update {_TABLE} set bytes = ?, seen = NOW "
                "where id = ? and state = 'running' returning owner, guest",
                *(size, job_id),
            )
            return bool(rows) and _within_quotas(sql, *rows[0])

        if self.storage.exclusively(reserve):
            self.storage.put(job_id, outcome)
            ended = f"update {_TABLE} set state = ?, seen = NOW where id = ? and state = 'running'"
            self._sql(ended, state, job_id)
            self._drop_value_unless(job_id, "state in ('done', 'failed') and failure = ''")
        else:
            self.fail(job_id, Failure.BUSY)

    def fail(self, job_id: str, failure: Failure) -> None:
        self._end("failed", failure.value, "id = ?", job_id)

    def add_upload(self, content: bytes, owner: str, guest: bool) -> str:
        """Keep a file, dropping the owner's least recently used ones to make room."""
        token, owner = self._new_id(), _digest(owner)
        kept = self._sql(
            f"select id from {_TABLE} where owner = ? and state = 'upload' order by seen desc",
            owner,
        )
        for (older,) in kept[limits.UPLOADS_PER_OWNER - 1 :]:
            self.forget(older)
        self.storage.exclusively(
            lambda sql: _insert(sql, token, owner, guest, "", "", "upload", len(content))
        )
        self._fill(token, content, "state = 'upload'")
        return token

    def read_upload(self, token: str, owner: str) -> bytes | None:
        found = self._sql(
            f"update {_TABLE} set seen = NOW "
            "where id = ? and owner = ? and state = 'upload' and seen >= NOW - ? returning id",
            *(token, _digest(owner), limits.UPLOAD_LIFE),
        )
        return self.storage.get(token) if found else None

    def add_kept(self, inputs: str, content: bytes) -> None:
        """Keep a result under a digest of its inputs, dropping the least recently used ones."""
        key = _digest(inputs)
        kept = self._sql(f"select id from {_TABLE} where state = 'kept' order by seen desc")
        for (older,) in kept[limits.KEPT_RESULTS - 1 :]:
            self.forget(older)

        def admit(sql: Sql) -> None:
            sql(f"delete from {_TABLE} where id = ?", key)
            _insert(sql, key, "", False, "", "", "kept", len(content))

        self.storage.exclusively(admit)
        self._fill(key, content, "state = 'kept'")

    def read_kept(self, inputs: str) -> bytes | None:
        key = _digest(inputs)
        used = f"update {_TABLE} set seen = NOW where id = ? and state = 'kept' returning id"
        return self.storage.get(key) if self._sql(used, key) else None

    def clear_old(self) -> None:
        self._fail_overdue()
        self._remove(f"{_HAS_ENDED} and seen < NOW - ?", limits.RESULT_LIFE)
        self._remove("state = 'upload' and seen < NOW - ?", limits.UPLOAD_LIFE)
        self._remove("state = 'kept' and seen < NOW - ?", limits.KEPT_LIFE)

    def _new_id(self) -> str:
        return self._letter + secrets.token_hex(16)

    def _fill(self, entry_id: str, content: bytes, condition: str) -> None:
        self.storage.put(entry_id, content)
        self._drop_value_unless(entry_id, condition)

    def _drop_value_unless(self, entry_id: str, condition: str) -> None:
        """Delete the value of an entry that was cancelled or removed while it was written."""
        if not self._sql(f"select 1 from {_TABLE} where id = ? and {condition}", entry_id):
            self.storage.delete(entry_id)

    def _fail_overdue(self) -> None:
        for job_id, state, silent in self._sql(
            f"select id, state, seen < NOW - ? from {_TABLE} where {_IS_OVERDUE}",
            *(limits.SILENCE, limits.SILENCE, limits.WAIT_TIME),
        ):
            unstarted = Failure.NO_WORKER if silent else Failure.BUSY
            self.fail(job_id, Failure.WORKER_DIED if state == "running" else unstarted)

    def _end(self, state: str, failure: str, condition: str, *values: object) -> None:
        ending = f"{_END} where {condition} and {_IS_ACTIVE} returning id"
        for (job_id,) in self._sql(ending, state, failure, *values):
            self.storage.delete(job_id)

    def _remove(self, condition: str, *values: object) -> None:
        for (entry_id,) in self._sql(f"select id from {_TABLE} where {condition}", *values):
            self.storage.delete(entry_id)
            self._sql(f"delete from {_TABLE} where id = ?", entry_id)


_END = f"update {_TABLE} set state = ?, failure = ?, seen = NOW, bytes = {limits.ENTRY_BYTES}"


def _insert(
    sql: Sql, entry_id: str, owner: str, guest: bool, slot: str, key: str, state: str, size: int
) -> None:
    sql(
        f"insert into {_TABLE} (id, owner, guest, slot, fingerprint, state, bytes, created, seen) "
        "values (?, ?, ?, ?, ?, ?, ?, NOW, NOW)",
        *(entry_id, owner, int(guest), slot, key, state, size + limits.ENTRY_BYTES),
    )
    if not _within_quotas(sql, owner, guest, count_jobs=state == "waiting"):
        raise Failure.BUSY.error()


def _within_quotas(sql: Sql, owner: str, guest: bool, *, count_jobs: bool = False) -> bool:
    groups = [(limits.OWNER_QUOTA, "owner = ?", owner), (limits.TOTAL_QUOTA, "guest <= ?", 1)]
    if guest:
        groups.append((limits.GUESTS_QUOTA, "guest = ?", 1))
    for quota, condition, value in groups:
        [(jobs, size)] = sql(
            f"select count(case when {_IS_ACTIVE} then 1 end), sum(bytes) from {_TABLE} "
            f"where {condition}",
            value,
        )
        if size > quota.bytes or (count_jobs and jobs > quota.jobs):
            return False
    return True


def _digest(text: str) -> str:
    """Hash a text for the table: it may be a browser's secret, be long or hold a NUL."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


_opened: dict[tuple[int, URL, str], Queue] = {}
_opening = threading.Lock()


def queue_of(database: URL, letter: str) -> Queue:
    """This process's connection to the main or the spare queue. A fork gets its own."""
    with _opening:
        key = (os.getpid(), database, letter)
        if key not in _opened:
            place = main_place(database) if letter == MAIN else spare_place(database)
            _opened[key] = Queue(place, letter)
        return _opened[key]


def is_id(text: str) -> bool:
    return len(text) == 33 and text[0] in (MAIN, SPARE) and text.isascii() and text.isalnum()
