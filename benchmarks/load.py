"""Fifty signed-in planners, each moving a slider once a second, on the Procfile's command."""

import asyncio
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

Connection = tuple[asyncio.StreamReader, asyncio.StreamWriter]


class Planner:
    """A signed-in user."""

    def __init__(self, port: int, name: str) -> None:
        self.port, self.cookie = port, ""
        form = urlencode({"name": name, "password": _PASSWORD}).encode()
        response, _page = self._post("/sign-in", form, "x-www-form-urlencoded")
        self.cookie = response.headers["Set-Cookie"].partition(";")[0]

    def _headers(self, kind: str) -> dict[str, str]:
        return {
            "Host": f"127.0.0.1:{self.port}",
            "Cookie": f"_csrf_token=any; {self.cookie}",
            "X-CSRFToken": "any",
            "Content-Type": f"application/{kind}",
            "Accept-Encoding": "gzip",
        }

    def request(self, body: bytes) -> bytes:
        """A call of an operation, as it goes over the wire."""
        headers = self._headers("json") | {"Content-Length": str(len(body))}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        return f"POST {CALLBACKS} HTTP/1.1\r\n{lines}\r\n".encode() + body

    def _post(self, path: str, body: bytes, kind: str) -> tuple[http.client.HTTPResponse, bytes]:
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as server:
            server.request("POST", path, body, self._headers(kind))
            response = server.getresponse()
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


async def _moved(connection: Connection, request: bytes) -> bool:
    """Send a move, and say whether an answer came back."""
    reader, writer = connection
    writer.write(request)
    head = await reader.readuntil(b"\r\n\r\n")
    content = await reader.readexactly(int(re.findall(rb"Content-Length: (\d+)", head)[0]))
    if b"Content-Encoding: gzip" in head:
        content = gzip.decompress(content)
    return head.startswith(b"HTTP/1.1 200") and b'"answer":{' in content


async def _slide(first: float, moves: list[bytes], port: int) -> list[tuple[float, bool]]:
    """Each move's milliseconds from when it was due, so that a stall counts against all it delays.

    The connection is kept, as a browser keeps it, and so stays with a worker that is busy.
    """
    outcomes, connection = [], None
    for second, request in enumerate(moves):
        due = first + second
        await asyncio.sleep(due - time.monotonic())
        connection = connection or await asyncio.open_connection("127.0.0.1", port)
        good = await _moved(connection, request)
        outcomes.append((1000 * (time.monotonic() - due), good))
    if connection:
        connection[1].close()
    return outcomes


def _large_jobs(large: Callable[[], bool] | None, start: float) -> list[bool]:
    outcomes = []
    time.sleep(2)
    while large and time.monotonic() < start + _SECONDS - 1:
        outcomes.append(large())
    return outcomes


async def _sliders(planners: list[Planner], large: Callable[[], bool] | None) -> str:
    count = len(planners)
    # The clients share the cores with the server, so they do as little as can be: the requests
    # are made beforehand, and one thread sends them all.
    moves = [list(map(one.request, _moves(rank, count))) for rank, one in enumerate(planners)]
    start = time.monotonic() + 1
    sliding = asyncio.gather(
        *(_slide(start + rank / count, moves[rank], one.port) for rank, one in enumerate(planners))
    )
    jobs = await asyncio.to_thread(_large_jobs, large, start)
    times, good = zip(*(move for own in await sliding for move in own), strict=True)
    errors = [*good, *jobs].count(False)
    holds = not errors and statistics.quantiles(times, n=20)[-1] < 300
    return f"{spread(times)}, large jobs: {len(jobs)}, errors: {errors}{missed(holds)}"


def sliders(what: str, planners: list[Planner], large: Callable[[], bool] | None = None) -> None:
    """Time the planners' moves, while `large` is called again and again."""
    print(f"  {what}: {asyncio.run(_sliders(planners, large))}")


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
