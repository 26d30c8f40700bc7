"""The shipped nginx files, through a real nginx, with an invented identity service."""

import base64
import http.client
import ssl
import threading
from contextlib import ExitStack, closing, contextmanager

import pytest
from werkzeug import Request, Response
from werkzeug.serving import make_server

from dashboard import store
from dashboard.access import caller
from dashboard.app import create_app
from dashboard.settings import read_settings
from dashboard.store import accounts
from tests.nginx import running_nginx

BASIC, REQUEST = "nginx-auth-basic.conf", "nginx-auth-request.conf"
FORGED = dict.fromkeys(["X-Remote-User", "X_Remote_User", "X-Auth-Request-User"], "planner")


def basic(name, password):
    return {"Authorization": "Basic " + base64.b64encode(f"{name}:{password}".encode()).decode()}


def signed_in(site_file, name):
    return basic(name, f"of-{name}") if site_file == BASIC else {"Cookie": f"identity={name}"}


@Request.application
def identity_service(request):
    if request.path != "/oauth2/auth":
        return Response("Sign in with the company")
    if "identity" not in request.cookies:
        return Response(status=401)
    return Response(status=202, headers={"X-Auth-Request-User": request.cookies["identity"]})


@contextmanager
def in_thread(application):
    server = make_server("127.0.0.1", 0, application, threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.01]).start()
    try:
        yield server.port
    finally:
        server.shutdown()


def tell_caller(response):
    response.headers["X-Caller"] = f"{caller().name}:{caller().role.name}"
    return response


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    """Each file's nginx, all in front of one Ramplan."""
    settings = {
        "DATABASE_URL": f"sqlite:///{tmp_path_factory.mktemp('data')}/own.db",
        "PREFIX": "/ramplan",
        "PROXIES": "127.0.0.1",
        "SSO_HEADER": "X-Remote-User",
        "GUESTS": "off",
    }
    with pytest.MonkeyPatch.context() as patch, ExitStack() as running:
        for name, value in settings.items():
            patch.setenv(f"RAMPLAN_{name}", value)
        database = running.enter_context(closing(store.configured()))
        for role in ("viewer", "planner"):
            accounts.add(database, role, role, None)
        server = create_app(read_settings()).server
        server.after_request(tell_caller)
        ramplan, identity = map(running.enter_context, map(in_thread, [server, identity_service]))
        found = {}
        for site_file in ("nginx.conf", BASIC, REQUEST):
            folder = tmp_path_factory.mktemp("nginx")
            (folder / "ramplan.htpasswd").write_text(
                "".join(f"{one}:{{PLAIN}}of-{one}\n" for one in ("viewer", "planner", "stranger"))
            )
            nginx = running_nginx(site_file, folder, [ramplan], identity)
            found[site_file] = running.enter_context(nginx)
        yield found


def fetch(site, headers, path="/ramplan/", body=None):
    """The status, and who Ramplan took the caller for: None if nginx did not let it through."""
    context = ssl.create_default_context()
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    host = site.removeprefix("https://")
    with closing(http.client.HTTPSConnection(host, context=context, timeout=20)) as connection:
        connection.request("POST" if body else "GET", path, body, headers)
        with connection.getresponse() as response:
            response.read()
            return response.status, response.getheader("X-Caller")


@pytest.mark.parametrize("site_file", [BASIC, REQUEST])
def test_a_user_has_their_own_role_whatever_headers_they_send(sites, site_file):
    site = sites[site_file]
    assert fetch(site, signed_in(site_file, "planner")) == (200, "planner:PLANNER")
    assert fetch(site, signed_in(site_file, "viewer") | FORGED) == (200, "viewer:VIEWER")
    assert fetch(site, signed_in(site_file, "stranger") | FORGED) == (403, ":ANYONE")
    assert fetch(site, FORGED) == (401, None)
    assert fetch(site, basic("planner", "a guess")) == (401, None)


def test_a_basic_name_counts_for_nothing_behind_an_identity_service(sites):
    claim = basic("planner", "a guess") | FORGED
    assert fetch(sites[REQUEST], signed_in(REQUEST, "viewer") | claim) == (200, "viewer:VIEWER")
    assert fetch(sites[REQUEST], signed_in(REQUEST, "") | claim) == (302, ":ANYONE")


def test_without_single_sign_on_nobody_can_name_a_user(sites):
    assert fetch(sites["nginx.conf"], basic("planner", "a guess") | FORGED) == (302, ":ANYONE")


@pytest.mark.parametrize("site_file", [BASIC, REQUEST])
def test_the_api_takes_only_tokens_and_opens_no_way_to_the_pages(sites, site_file):
    site, path = sites[site_file], "/ramplan/api/v1/scenarios"
    token = {"Authorization": f"Bearer {accounts.new_token(store.configured(), 'viewer')}"}
    assert fetch(site, token | FORGED, path) == (200, "viewer:VIEWER")
    assert fetch(site, FORGED, path) == (401, ":ANYONE")
    assert fetch(site, FORGED, "/ramplan/healthz") == (200, ":ANYONE")
    assert fetch(site, FORGED, "/ramplan/api/../") == (401, None)
    assert fetch(site, FORGED, "/ramplan/assets/../api/v1/scenarios") == (401, ":ANYONE")


@pytest.mark.parametrize("site_file", [BASIC, REQUEST])
def test_an_upload_past_the_default_limit_of_nginx_reaches_ramplan(sites, site_file):
    headers = signed_in(site_file, "viewer")
    assert fetch(sites[site_file], headers, "/ramplan/password", b"x" * 2**21)[1] == "viewer:VIEWER"
