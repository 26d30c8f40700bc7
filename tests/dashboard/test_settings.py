from contextlib import closing

import pytest

from dashboard.cli import main
from dashboard.settings import database_url, read_settings
from dashboard.store.database import Database
from dashboard.wording.problems import InputError


@pytest.mark.parametrize("service", ["RAMPLAN", "RAMPLAN_DB", "RAMPLAN_WEB_2"])
def test_the_variables_of_a_kubernetes_service_do_not_stop_the_start(monkeypatch, service):
    for name, value in {
        "SERVICE_HOST": "10.0.0.11",
        "SERVICE_PORT": "80",
        "SERVICE_PORT_HTTP_ALT": "80",
        "PORT": "tcp://10.0.0.11:80",
        "PORT_80_TCP": "tcp://10.0.0.11:80",
        "PORT_80_TCP_PROTO": "tcp",
        "PORT_80_TCP_PORT": "80",
        "PORT_53_UDP_ADDR": "10.0.0.11",
    }.items():
        monkeypatch.setenv(f"{service}_{name}", value)
    assert read_settings().guests


@pytest.mark.parametrize("name", ["RAMPLAN_DATABSE_URL", "RAMPLAN_PORT", "RAMPLAN_DB_HOST"])
def test_a_misspelt_setting_stops_the_server_and_the_commands(monkeypatch, capsys, tmp_path, name):
    monkeypatch.setenv(name, "8000")
    with pytest.raises(InputError, match=name):
        read_settings()
    assert main(["user", "list"]) == main(["backup", "create", str(tmp_path / "copy")]) == 2
    assert capsys.readouterr().err.count(f"{name} is no setting") == 2


@pytest.mark.parametrize(
    "url",
    [
        *(
            f"postgresql://me:head{middle}hunter2@127.0.0.1/name"
            for middle in ("@", "@@", "@x/", "@x:", "@x?", "@x/y?z=", "@x#", "/x@")
        ),
        "postgresql://me@corp:head@hunter2@127.0.0.1/name",
        "postgresql://127.0.0.1:5432/name?password=head@hunter2",
        "postgresql://127.0.0.1?password=head@hunter2",
        "postgresql://me:hunter2/name",
        "sqlite://me:head@hunter2@127.0.0.1/name",
    ],
)
def test_a_url_that_would_show_part_of_its_password_is_refused(monkeypatch, url):
    monkeypatch.setenv("RAMPLAN_DATABASE_URL", url)
    with pytest.raises(InputError, match="RAMPLAN_DATABASE_URL") as refusal:
        read_settings()
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    ("rest", "password"),
    [
        ("me:a%40hunter2@db/name", "a@hunter2"),
        ("me@corp:a/b?c:d&e=hunter2@db/name", "a/b?c:d&e=hunter2"),
        ("me@db/name?password=a@hunter2", "a@hunter2"),
        ("me:hunter2@db/name?application_name=a@b", "hunter2"),
        ("/name?host=db&password=a@hunter2", "a@hunter2"),
    ],
)
def test_a_sound_url_keeps_its_password_and_is_shown_without_it(monkeypatch, rest, password):
    monkeypatch.setenv("RAMPLAN_DATABASE_URL", f"postgresql://{rest}")
    url = database_url()
    assert (url.password or url.query["password"], url.host or url.query["host"]) == (
        password,
        "db",
    )
    with closing(Database(url)) as database:
        assert "db" in database.shown
        assert "hunter2" not in database.shown


def test_a_hosts_own_database_that_goes_unused_is_warned_of(monkeypatch, caplog):
    monkeypatch.setenv("DATABASE_URL", "postgres://me:hunter2@db/name")
    read_settings()
    monkeypatch.delenv("RAMPLAN_DATABASE_URL")
    read_settings(on_loopback=True)
    assert caplog.text == ""
    read_settings()
    assert "Set RAMPLAN_DATABASE_URL" in caplog.text
    assert "hunter2" not in caplog.text
