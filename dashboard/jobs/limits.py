"""How much work and disk the jobs may take. Times are in seconds. docs/jobs.md repeats these."""

from typing import NamedTuple


class Quota(NamedTuple):
    """Jobs that wait or run, and the bytes of requests, results and uploads."""

    jobs: int
    bytes: int


# A request or a saved scenario larger than this is long work, whatever is asked. A depot's fits
# of this size take under 0.1 s to answer, and a parts list about 0.4 s.
LARGE_BYTES = 120_000

OWNER_QUOTA = Quota(6, 300_000_000)
GUESTS_QUOTA = Quota(12, 500_000_000)
TOTAL_QUOTA = Quota(40, 2_000_000_000)
UPLOADS_PER_OWNER = 4
# What even an empty entry counts as, so that the quotas bound their number too.
ENTRY_BYTES = 10_000

RUN_TIME = 600
GUEST_RUN_TIME = 180
WAIT_TIME = 600
RESULT_LIFE = 1800
REPLACED_RESULT_LIFE = 10
UPLOAD_LIFE = 3600
# Results that are kept by their inputs: how many, and how long after their last use.
KEPT_RESULTS = 200
KEPT_LIFE = 86_400
# A job that no worker has vouched for in this long has lost its worker.
SILENCE = 8

# Of each server process. Guests never get the last one.
WORKER_PROCESSES = 3
WAITING_PAGES = 3
WAITING_API_CALLS = 4
