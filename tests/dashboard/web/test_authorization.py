"""Every route and callback, as everybody. A new one fails here until it is given its line."""

import gzip
import json
import re

import pytest
from dash import Input, Output

from dashboard.files.scenario_file import document
from dashboard.store import accounts, scenarios
from dashboard.workspace.examples import EXAMPLES
from tests.dashboard.web.client import PASSWORD, Client
from tests.servers import CALLBACKS, callback

RANKS = ["anyone", "guest", "viewer", "planner", "approver", "nobody"]
PAGE = "..page.children...navigation.children...router.reply.."
ROUTES = {
    "anyone": ["GET /healthz", "GET /sign-in", "POST /sign-in", "POST /sign-out"],
    "guest": [
        "GET /",
        "GET /<path:path>",
        "GET /_dash-layout",
        "GET /_dash-dependencies",
        "GET /_dash-component-suites/<string:package_name>/<path:fingerprinted_path>",
        "GET /assets/<path:filename>",
        "GET /assets/joined.css",
        "GET /assets/joined.js",
        f"POST {CALLBACKS}",
        "GET /api/v1/openapi.json",
        "POST /api/v1/solve",
    ],
    "viewer": [
        "GET /password",
        "POST /password",
        "GET /api/v1/scenarios",
        "GET /api/v1/scenarios/<key>",
        "GET /api/v1/scenarios/<key>/versions",
        "GET /api/v1/scenarios/<key>/report",
        "GET /api/v1/scenarios/<key>/approvals",
        "GET /api/v1/scenarios/<key>/approvals/<number>/results",
        "GET /api/v1/scenarios/<key>/approvals/<number>/report",
        "GET /api/v1/records",
        "GET /api/v1/records/<name>/figures",
        "GET /api/v1/records/<name>/export",
        "GET /api/v1/records/<name>/report",
        "POST /api/v1/records/<name>/update",
    ],
    "planner": [
        "POST /api/v1/scenarios",
        "POST /api/v1/scenarios/<key>/versions",
        "POST /api/v1/records/<name>/imports",
        "POST /api/v1/records/<name>/undo",
        "DELETE /api/v1/records/<name>",
    ],
    "approver": ["POST /api/v1/scenarios/<key>/approvals"],
    "nobody": ["GET /_reload-hash", "GET /_favicon.ico"],
}
OPERATIONS = {
    "guest": """overview-plan severities workshop-facts invented-depot start-from-upload
        solve overview compare example example-section section-template open-file download
        template example-history read-elements read-records read-parts download-elements
        download-parts download-calendar lives-to-cycle
        print-work-list schedule-workbook schedule-calendar
        due-list new-schedule plan-from-today plan-in-force public-holidays visit-dialog book-visit
        standing release-visit start-forecast
        cycle-to-schedule cycle-news schedule-counted read-tasks read-vehicles visit-done note-visit
        read-log log-to-repair site-to-repair
        records-news rate-to-repair parts-to-repair shift-to-bays
        report-dialog report job upload""",
    "viewer": """scenarios open-saved approval-dialog draft-pdf signed-pdf choose-log stored-log
        choose-records fit-records update-from-records records start-from-records offer-update
        schedule-from-records forecast-look-back export-records monthly-dialog monthly-report""",
    "planner": """save-dialog save copy-saved rename-saved set-deleted restore-version
        send-for-approval record-visit
        record-dialog save-record exclude-orders exclude-reading save-asset merge-names undo-import
        take-back rename-records delete-records read-first-file read-into-records store-records""",
    "approver": "approve return-version",
}
NEEDS = {name: rank for rank, names in OPERATIONS.items() for name in names.split()}
PEOPLE = [(rank, "on" if rank == "guest" else "off") for rank in RANKS[:-1]]
SECRET = "Secret depot"

pytestmark = pytest.mark.usefixtures("moved")


@pytest.fixture
def key(database):
    scenario = EXAMPLES["tram"].scenario().model_copy(update={"name": SECRET})
    return scenarios.create(database, scenario, "secret.author").scenario


def person(app, database, rank):
    if rank in ("anyone", "guest"):
        return Client(app)
    if not accounts.by_name(database, rank):
        accounts.add(database, rank, rank, PASSWORD)
    return Client(app, rank, Authorization=f"Bearer {accounts.new_token(database, rank)}")


def is_turned_away(response):
    return response.status_code in (302, 401, 403) or b"no page at this address" in response.data


def test_the_lists_here_are_complete(host):
    app = host()
    routes = {
        f"{method} {rule.rule}"
        for rule in app.server.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
    }
    assert routes == {route for listed in ROUTES.values() for route in listed}
    assert set(app.callback_map) == {PAGE, *(f"{name}.reply" for name in NEEDS)}


@pytest.mark.parametrize(("rank", "guests"), PEOPLE)
def test_every_route_admits_exactly_its_roles(host, database, key, rank, guests):
    app = host(GUESTS=guests)
    for needs, routes in ROUTES.items():
        for route in routes:
            method, path = re.sub(r"<.*?>", key, route).split()
            body = {"json": callback("example", {"name": "tram"})} if method == "POST" else {}
            response = person(app, database, rank).send(method, path, **body)
            assert is_turned_away(response) == (RANKS.index(rank) < RANKS.index(needs)), route


@pytest.mark.parametrize(("rank", "guests"), PEOPLE)
def test_every_callback_admits_exactly_its_roles_and_shows_guests_nothing(
    host, database, key, rank, guests
):
    client, saved = person(host(GUESTS=guests), database, rank), f"saved:{key}:1"
    at = {"scenario": key, "version": 1}
    answers = dict.fromkeys(["name", "note", "author", "organisation", "comment"], "x")
    request = at | {
        "doc": document(EXAMPLES["tram"].scenario()),
        "baseline": None,
        "origin": at,
        "state": {"first": saved, "second": saved},
        "answers": answers | {"language": "en", "baseline": saved, "sections": ["cycle"]},
        "ending": "xlsx",
        "one_page": False,
        "copy": True,
        "deleted": False,
        "latest": 1,
    }
    replies = {name: client.call(name, **request) for name in NEEDS}
    for name, response in replies.items():
        assert is_turned_away(response) == (RANKS.index(rank) < RANKS.index(NEEDS[name])), name
    seen = {name for name, one in replies.items() if b"secret" in one.data.lower()}
    signed_in = rank not in ("anyone", "guest")
    assert seen >= {"compare", "report-dialog", "open-saved"} if signed_in else not seen
    assert (b'"download"' in replies["report"].data) == signed_in
    assert (len(scenarios.listing(database)) > 1) == (rank in ("planner", "approver"))


def test_a_route_or_callback_without_a_role_is_refused(host):
    app = host()
    app.server.add_url_rule("/new", "new", lambda: "open")
    app.callback(Output("new", "reply"), Input("new", "request"))(lambda _request: "open")
    planner = Client(app, "planner")
    assert planner.send("GET", "/new").status_code == planner.call("new").status_code == 404


def test_a_packed_or_streaming_body_does_not_slip_past(host):
    guest = Client(host())
    packed = gzip.compress(json.dumps(callback("scenarios", {"state": {}})).encode())
    sent = {"data": packed, "content_type": "application/json"}
    assert guest.send("POST", CALLBACKS, {"Content-Encoding": "gzip"}, **sent).status_code == 415
    streaming = callback("example", {}) | {"streamDownlink": {}}
    assert guest.send("POST", CALLBACKS, json=streaming).status_code == 400


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Origin": "http://localhost"}, 200),
        ({"Host": "elsewhere.example"}, 400),
        ({"X-Forwarded-For": "10.0.0.9"}, 400),
        ({"Origin": "http://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"X-CSRFToken": "another"}, 403),
    ],
)
def test_one_persons_tool_needs_no_sign_in_and_refuses_strangers(host, headers, status):
    assert Client(host(on_loopback=True), **headers).lists() == status


def test_a_link_from_another_site_opens(host):
    headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}
    response = Client(host(on_loopback=True), **headers).send("GET", "/cycle")
    assert response.status_code == 200
    assert "script-src 'self' 'sha256-" in response.headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", [CALLBACKS, "/api/v1/solve"])
@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b" " * 42_000_000, 413, "limit"),
        (b'{"a":' * 30 + b"1" + b"}" * 30, 400, "nested"),
        (b"[" * 100_000, (400, 422), "nested"),
    ],
    ids=["large", "deep", "deeper"],
)
def test_a_request_past_a_limit_is_refused_in_words(host, path, body, status, words):
    response = Client(host()).send("POST", path, data=body, content_type="application/json")
    assert response.status_code in (status if isinstance(status, tuple) else (status,))
    assert words in response.json["error"]


def test_a_fault_reaches_the_log_and_not_the_user(host, caplog):
    response = Client(host(), "viewer").call("solve", section="unknown", inputs={})
    identifier = response.headers["X-Request-ID"]
    assert (response.status_code, identifier in response.json["error"]) == (500, True)
    assert "KeyError" in caplog.text
    assert b"KeyError" not in response.data
    assert f'request={identifier} user="viewer"' in caplog.text


def test_compression_keeps_libraries_and_never_one_users_answer_for_another(host):
    app, packed = host(), {"Accept-Encoding": "gzip"}
    for name in ("viewer", "planner"):
        layout = Client(app, name).send("GET", "/_dash-layout", packed)
        assert f'"{name}: can'.encode() in gzip.decompress(layout.data)
    guest = Client(app)
    script = re.search(r'id="plotly" src="(.*?)"', guest.send("GET", "/").text)[1]
    plain = guest.send("GET", script)
    assert plain.cache_control.max_age > 86_400
    assert all(gzip.decompress(guest.send("GET", script, packed).data) == plain.data for _ in "12")
