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
