"""Fifty signed-in planners, each moving a slider once a second, on the Procfile's command."""

import base64
import copy
import gzip
import http.client
import json
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from urllib.parse import urlencode

import sqlalchemy as sa

from benchmarks import workloads
from benchmarks.timing import missed, spread
from dashboard.features.cycle.examples import tram_depot
from dashboard.store import accounts
from dashboard.store.database import Database
from dashboard.workspace.scenario_files import example_draft
from models.base import Json
from models.cycle.inputs import MAX_ELEMENTS, MAX_LEVELS, MAX_STEPS
from tests.servers import CALLBACKS, callback, hosting

_PLANNERS, _SECONDS = 50, 20
_PASSWORD = "a benchmark's password"
_PUBLISHED = example_draft("published")["doc"]


class Planner:
    """It keeps its connection, as a browser does, and so stays with a worker that is busy."""

    def __init__(self, port: int, name: str) -> None:
        self.server = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self.cookie = ""
        form = urlencode({"name": name, "password": _PASSWORD}).encode()
        response, _page = self._post("/sign-in", form, "x-www-form-urlencoded")
        self.cookie = response.headers["Set-Cookie"].partition(";")[0]

    def _post(self, path: str, body: bytes, kind: str) -> tuple[http.client.HTTPResponse, bytes]:
        headers = {
            "Cookie": f"_csrf_token=any; {self.cookie}",
            "X-CSRFToken": "any",
            "Content-Type": f"application/{kind}",
            "Accept-Encoding": "gzip",
        }
        reused = self.server.sock is not None
        try:
            self.server.request("POST", path, body, headers)
            response = self.server.getresponse()
        except ConnectionError:
            if not reused:
                raise
            # The server has closed an idle connection, and a browser then opens another.
            self.server.close()
            return self._post(path, body, kind)
        content = response.read()
        packed = response.getheader("Content-Encoding")
        return response, gzip.decompress(content) if packed else content

    def upload(self, body: bytes, operation: str = "read-records", **more: str) -> bool:
        """Send a file and have it read. Says whether it went well."""
        _response, content = self._post(CALLBACKS, body, "json")
        token = json.loads(content)["response"]["upload"]["reply"].get("token")
        request = {"file": {"name": "large.csv", "token": token}, **more}
        return self.call(json.dumps(callback(operation, request)).encode())

    def call(self, body: bytes) -> bool:
        """Call an operation, and follow its job as a page does. Says whether it went well."""
        response, content = self._post(CALLBACKS, body, "json")
        while job := re.search(rb'"reply":{"job":{"id":"(.*?)"', content[:200]):
            time.sleep(0.15)
            question = json.dumps(callback("job", {"job": job[1].decode()})).encode()
            response, content = self._post(CALLBACKS, question, "json")
        return response.status == 200 and b'"error":"' not in content


def _solving(section: str, inputs: Json, **more: object) -> bytes:
    request = {"section": section, "inputs": inputs, "selected": 0, "tab": None, **more}
    return json.dumps(callback("solve", request)).encode()


def _moves(rank: int, count: int) -> Iterator[bytes]:
    """The planners are spread over the four pages with sliders. No two positions are alike."""
    section = ("repair", "cycle", "bays", "parts")[rank % 4]
    for second in range(_SECONDS):
        doc, shift = copy.deepcopy(_PUBLISHED), (second + rank / count) / _SECONDS
        doc["repair"]["mu21"] *= 1 + shift
        doc["cycle"]["tolerable"][1] += 0.2 * shift
        doc["bays"]["groups"][0]["availability"] += 0.3 * shift
        doc["parts"]["temperature_shift"] = 30 * shift
        marks = doc["from_example"][section]
        yield _solving(section, doc[section], name=doc["name"], from_example=marks, quick=True)


def _slide(first: float, moves: list[bytes], planner: Planner) -> list[tuple[float, bool]]:
    """Timed from when each move was due, so that a stall counts against all that it delays."""
    outcomes = []
    for second, body in enumerate(moves):
        due = first + second
        time.sleep(max(0, due - time.monotonic()))
        good = planner.call(body)
        outcomes.append((1000 * (time.monotonic() - due), good))
    return outcomes


def sliders(what: str, planners: list[Planner], large: Callable[[], bool] | None = None) -> None:
    count = len(planners)
    # Made beforehand: the clients share the cores with the server, and this would delay both.
    moves = [list(_moves(rank, count)) for rank in range(count)]
    start, jobs = time.monotonic() + 1, []
    with ThreadPoolExecutor(count) as threads:
        firsts = [start + rank / count for rank in range(count)]
        sliding = threads.map(_slide, firsts, moves, planners)
        time.sleep(2)
        while large and time.monotonic() < start + _SECONDS - 1:
            jobs.append(large())
        times, good = zip(*(move for own in sliding for move in own), strict=True)
    errors = [*good, *jobs].count(False)
    holds = not errors and statistics.quantiles(times, n=20)[-1] < 300
    print(f"  {what}: {spread(times)}, large jobs: {len(jobs)}, errors: {errors}{missed(holds)}")


def _file() -> bytes:
    file = {"name": "large.csv", "content": base64.b64encode(workloads.history(900_000)).decode()}
    return json.dumps(callback("upload", file)).encode()


@contextmanager
def signed_in(count: int) -> Iterator[list[Planner]]:
    """So many planners, on a server of their own."""
    names = [f"planner{rank}" for rank in range(count)]
    with tempfile.TemporaryDirectory() as folder:
        url = f"sqlite:///{folder}/db"
        with closing(Database(sa.make_url(url))) as database:
            for name in names:
                accounts.add(database, name, "planner", _PASSWORD)
        with hosting(subprocess.DEVNULL, RAMPLAN_DATABASE_URL=url, RAMPLAN_GUESTS="off") as port:
            yield [Planner(port, name) for name in names]


def main() -> None:
    print("50 planners, median / 95th percentile. Target: no error, and under 300 ms.")
    depot = tram_depot()
    depot["fleet"] = {"start": "2027-01-04", "vehicles": 4000}
    finest = workloads.cycle(20, MAX_STEPS) | {"max_levels": MAX_LEVELS}
    cycles = {
        f"cycles of {MAX_ELEMENTS:,} elements": workloads.cycle(MAX_ELEMENTS),
        "calendars of 45,000 visits": depot,
        f"capped cycles on {MAX_STEPS:,} steps": finest,
    }
    with signed_in(_PLANNERS + 1) as (sender, *planners):
        sliders("Sliders alone", planners)
        sliders("Beside uploads of 900,000 rows", planners, partial(sender.upload, _file()))
        for what, cycle in cycles.items():
            sliders(f"Beside {what}", planners, partial(sender.call, _solving("cycle", cycle)))
