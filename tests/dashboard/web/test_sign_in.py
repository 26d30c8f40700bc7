import datetime
import io
import json

import pytest

from dashboard.cli import main
from dashboard.settings import read_settings
from dashboard.store import accounts, schema, sign_ins
from dashboard.wording.problems import InputError
from tests.dashboard.web.client import PASSWORD, Client


def command(monkeypatch, *words, typed=""):
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{typed}\n"))
    return main(["user", *words])


def test_with_no_account_the_page_and_the_log_say_how_to_make_one(host, database, caplog):
    for name in ("viewer", "planner"):
        accounts.remove(database, name)
    assert "ramplan user add" in Client(host()).send("GET", "/sign-in").text
    assert "ramplan user add" in caplog.text


def test_accounts_are_managed_by_command(host, monkeypatch, capsys):
    assert command(monkeypatch, "add", "Żaneta", typed="short") == 2
    assert command(monkeypatch, "add", "Żaneta", typed=PASSWORD) == 0
    assert command(monkeypatch, "add", "ŻANETA", typed=PASSWORD) == 2
    assert command(monkeypatch, "role", "nobody", "planner") == 2
    client = Client(host(), "żaneta")
    assert client.call("save-dialog", doc={}, origin={}).status_code == 403
    assert command(monkeypatch, "role", "żaneta", "planner") == 0
    assert client.call("save-dialog", doc={}, origin={}).status_code == 200
    command(monkeypatch, "list")
    listed = json.loads(capsys.readouterr().out)
    assert listed[-1] == {"name": "żaneta", "role": "planner", "password": True, "token": False}


@pytest.mark.parametrize("how", ["remove", "password", "own password", "sign out", "time"])
def test_a_sign_in_ends_on_every_worker_and_says_so(host, monkeypatch, how):
    here, there = Client(host(), "planner"), Client(host())
    there.http.set_cookie("ramplan_sign_in", here.http.get_cookie("ramplan_sign_in").value)
    assert there.lists() == 200
    if how == "own password":
        new = {"new": "another password", "again": "another password"}
        assert here.send("POST", "/password", data=new | {"old": "wrong"}).status_code == 400
        here.send("POST", "/password", data=new | {"old": PASSWORD})
        assert here.sign_in("planner", new["new"]).status_code == 303
    elif how == "sign out":
        here.send("POST", "/sign-out")
    elif how == "time":
        monkeypatch.setattr(sign_ins, "now", lambda: schema.now() + datetime.timedelta(hours=13))
    else:
        command(monkeypatch, how, "planner", typed="another password")
        # A new account of the same name must not inherit it.
        command(monkeypatch, "add", "planner", typed=PASSWORD)
    refusal = there.call("scenarios", state={})
    assert (refusal.status_code, "expired" in refusal.json["error"]) == (401, True)


def test_the_throttle_holds_across_workers_and_then_lifts(host, monkeypatch):
    apps = [host(), host()]
    tries = [Client(apps[at % 2]).sign_in("planner", "wrong").status_code for at in range(6)]
    assert tries == [400] * 5 + [429]
    assert Client(apps[0]).sign_in("PLANNER").status_code == 429
    assert Client(apps[0], **{"X-Forwarded-For": "10.9.9.9"}).sign_in("planner").status_code == 429
    assert Client(apps[0], address="10.0.0.6").sign_in("planner").status_code == 303
    monkeypatch.setattr(sign_ins, "now", lambda: schema.now() + datetime.timedelta(minutes=16))
    assert Client(apps[1]).sign_in("planner").status_code == 303


def test_cookies_are_safe_and_the_log_holds_no_secret(host, caplog):
    client = Client(host(PROXIES="10.0.0.0/24"), **{"X-Forwarded-Proto": "https"})
    client.sign_in(PASSWORD, "typed in the wrong box")
    cookie = client.sign_in("planner").headers["Set-Cookie"]
    assert all(flag in cookie for flag in ("Secure", "HttpOnly", "SameSite=Lax"))
    assert 'user="planner"' in caplog.text
    assert not any(secret in caplog.text for secret in (PASSWORD, cookie[16:50], "wrong box"))


@pytest.mark.parametrize(
    ("asked", "reached"),
    [("/cycle%3Fscenario=a1", "/r/cycle?scenario=a1"), ("//elsewhere.example", "/r/")],
)
def test_a_sign_in_leads_only_to_our_own_pages(host, asked, reached):
    response = Client(host(PREFIX="/r")).sign_in("viewer", path=f"/r/sign-in?next={asked}")
    assert response.location == reached


@pytest.mark.parametrize(
    ("address", "name", "status"),
    [("10.0.0.5", "Viewer", 200), ("10.0.0.6", "viewer", 401), ("10.0.0.5", "stranger", 403)],
)
def test_single_sign_on_is_believed_only_from_a_listed_proxy(host, address, name, status):
    app = host(PROXIES="10.0.0.5", SSO_HEADER="X-User", GUESTS="off")
    headers = {"X-User": name, "X-Forwarded-For": "10.0.0.5"}
    assert Client(app, address=address, **headers).lists() == status


@pytest.mark.parametrize(
    "setting",
    [
        "GUEST=off",
        "GUESTS=no",
        "PREFIX=ramplan",
        "PROXIES=proxy",
        "SSO_HEADER=X-User",
        "DATABASE_URL=mysql://a:hunter2@b",
    ],
)
def test_a_wrong_setting_stops_the_start_by_name(monkeypatch, setting):
    name, value = f"RAMPLAN_{setting}".split("=")
    monkeypatch.setenv(name, value)
    with pytest.raises(InputError, match=name) as refusal:
        read_settings()
    assert "hunter2" not in str(refusal.value)


def test_the_calculators_go_on_while_the_database_is_down(
    host, postgres, postgres_url, monkeypatch
):
    monkeypatch.setenv("RAMPLAN_DATABASE_URL", postgres_url)
    app = host(GUESTS="off")
    command(monkeypatch, "add", "viewer", typed=PASSWORD)
    viewer = Client(app, "viewer")
    postgres.stop()
    try:
        assert viewer.call("example", name="tram").status_code == 200
        assert Client(app).call("example", name="tram").status_code == 401
        assert viewer.lists() == viewer.send("GET", "/healthz").status_code == 503
        assert Client(host(GUESTS="on")).call("example", name="tram").status_code == 200
    finally:
        postgres.start()
    assert viewer.lists() == viewer.send("GET", "/healthz").status_code == 200
