import json
from contextlib import closing

import pytest
import sqlalchemy as sa

from dashboard.access import Role
from dashboard.cli import main
from dashboard.files.scenario_file import document
from dashboard.store import accounts, scenarios, sign_ins
from dashboard.store.database import Database
from models import Scenario
from tests.dashboard.web.client import PASSWORD
from tests.machine import SAMPLES, holds

SAMPLE = SAMPLES / "database-1.db"


@pytest.fixture
def backup(monkeypatch):
    def run(url, action, path):
        monkeypatch.setenv("RAMPLAN_DATABASE_URL", url)
        return main(["backup", action, str(path)])

    return run


def everything(database):
    listed = [*scenarios.listing(database), *scenarios.listing(database, deleted=True)]
    versions = [one for last in listed for one in scenarios.history(database, last.scenario)]
    return listed, [scenarios.load(database, one.scenario, one.number) for one in versions]


def test_a_released_database_opens_whole(backup, url, database):
    assert backup(url, "restore", SAMPLE) == 0
    (kept,), (deleted,) = scenarios.listing(database), scenarios.listing(database, deleted=True)
    assert (kept.number, kept.author, kept.note, deleted.name) == (2, "planner", "żółć", "Gone")
    first = scenarios.load(database, kept.scenario, 1)[1]
    assert holds(document(first), json.loads((SAMPLES / "format-1.json").read_bytes()))
    signed_in = sign_ins.by_key(database, sign_ins.start(database, "planner", PASSWORD, ""))
    assert signed_in.role == Role.PLANNER


def test_a_backup_carries_everything_to_another_database(backup, url, database, tmp_path):
    backup(url, "restore", SAMPLE)
    scenarios.create(database, Scenario(name="new"), "me")
    other = f"sqlite:///{tmp_path}/other.db"
    assert backup(url, "create", tmp_path / "all.db") == 0
    assert backup(other, "restore", tmp_path / "all.db") == 0
    with closing(Database(sa.make_url(other))) as copy:
        assert everything(copy) == everything(database)
        assert len(everything(copy)[1]) == 4
        assert accounts.listing(copy) == accounts.listing(database) != []


def test_nothing_is_overwritten(backup, url, database, tmp_path):
    scenarios.create(database, Scenario(name="mine"), "me")
    (tmp_path / "taken").write_text("mine")
    assert backup(url, "restore", SAMPLE) == backup(url, "create", tmp_path / "taken") == 2
    assert (tmp_path / "taken").read_text() == everything(database)[0][0].name == "mine"


@pytest.mark.parametrize("length", [0, 50, 20_000])
def test_a_cut_backup_is_refused(backup, tmp_path, capsys, length):
    (tmp_path / "cut").write_bytes(SAMPLE.read_bytes()[:length])
    assert backup(f"sqlite:///{tmp_path}/new.db", "restore", tmp_path / "cut") == 2
    assert "not a whole Ramplan backup" in capsys.readouterr().err


def test_a_missing_source_is_refused_by_name_and_not_created(
    backup, url, database, tmp_path, capsys
):
    assert backup(url, "create", tmp_path / "copy.db") == 2
    assert f"no Ramplan database at {url}," in capsys.readouterr().err
    assert (list(tmp_path.iterdir()), database.exists()) == ([], False)


def test_a_backup_names_its_source_and_warns_if_it_is_empty(
    backup, url, database, tmp_path, capsys
):
    database.migrate()
    assert backup(url, "create", tmp_path / "copy.db") == 0
    said = capsys.readouterr().err
    assert f"Copied {url} to" in said
    assert "holds no scenario and no account" in said


@pytest.mark.parametrize("restored", ["copy.db", "live.db"])
def test_saves_that_are_only_in_the_write_ahead_log_are_kept(
    backup, url, database, tmp_path, restored
):
    live_url = f"sqlite:///{tmp_path}/live.db"
    with closing(Database(sa.make_url(live_url))) as live:
        scenarios.create(live, Scenario(name="only in the log"), "me")
        assert backup(live_url, "create", tmp_path / "copy.db") == 0
        assert b"only in the log" not in (tmp_path / "live.db").read_bytes()
        assert b"only in the log" in (tmp_path / "copy.db").read_bytes()
        assert backup(url, "restore", tmp_path / restored) == 0
        assert everything(database) == everything(live)
    # These bytes are 2 in a file that needs a log, which a read-only disk could not open.
    assert (tmp_path / "copy.db").read_bytes()[18:20] == b"\1\1"
