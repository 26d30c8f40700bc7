import datetime
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from dashboard.files.scenario_file import read_scenario
from dashboard.store import scenarios
from dashboard.store.database import Database, UnavailableError
from dashboard.store.schema import metadata, now
from dashboard.wording.problems import InputError
from models import Scenario
from tests.machine import SAMPLES
from tests.servers import free_port

WHOLE = read_scenario((SAMPLES / "format-1.json").read_bytes())


def names(versions):
    return [version.name for version in versions]


def test_every_version_opens_as_it_was_saved(database):
    first = scenarios.create(database, WHOLE, "planner 1", "pierwsza żółć")
    second = scenarios.save(database, first.scenario, 1, Scenario(name="bare"), "planner 2")
    assert scenarios.load(database, first.scenario, 1) == (first, WHOLE)
    assert scenarios.load(database, first.scenario) == (second, Scenario(name="bare"))
    assert scenarios.history(database, first.scenario) == [second, first]
    assert abs(second.saved_at - now()) < datetime.timedelta(minutes=5)


def test_the_second_to_save_is_told_and_overwrites_nothing(database):
    key = scenarios.create(database, Scenario(name="a"), "first").scenario
    scenarios.save(database, key, 1, Scenario(name="b"), "quick")
    with pytest.raises(scenarios.ConflictError, match="number 2, by quick"):
        scenarios.save(database, key, 1, Scenario(name="c"), "slow")
    assert names(scenarios.history(database, key)) == ["b", "a"]


def test_a_deleted_scenario_takes_no_saves_and_can_be_brought_back(database):
    key = scenarios.create(database, Scenario(name="a"), "me").scenario
    scenarios.set_deleted(database, key, True)
    assert (scenarios.listing(database), names(scenarios.listing(database, deleted=True))) == (
        [],
        ["a"],
    )
    with pytest.raises(scenarios.ConflictError, match="deleted"):
        scenarios.save(database, key, 1, Scenario(name="b"), "me")
    scenarios.set_deleted(database, key, False)
    assert names(scenarios.listing(database)) == ["a"]


def test_a_search_is_literal_and_ignores_case(database):
    for name in ("ŁÓDŹ depot", "100% plan", "x'; DROP TABLE versions; --"):
        scenarios.create(database, Scenario(name=name), "me")
    assert names(scenarios.listing(database, "depot łódź")) == ["ŁÓDŹ depot"]
    assert names(scenarios.listing(database, "%")) == ["100% plan"]
    assert len(scenarios.listing(database, "'; drop")) == 1


@pytest.mark.parametrize(("name", "note"), [(" ", ""), ("a", "x" * 2001), ("a", "\0")])
def test_a_refused_save_leaves_nothing_behind(database, name, note):
    key = scenarios.create(database, Scenario(name="a"), "me").scenario
    with pytest.raises(InputError, match=r"name|Note"):
        scenarios.save(database, key, 1, Scenario(name=name), "me", note)
    assert scenarios.load(database, key)[0].number == 1


def test_an_unknown_address_is_not_found(database):
    key = scenarios.create(database, Scenario(name="a"), "me").scenario
    for address in [("abc", 1), ("\0", 1), (key, 2), (key, 0), (key, 10**30), (key, "1")]:
        with pytest.raises(scenarios.NotFoundError):
            scenarios.load(database, *address)


def test_the_migrations_make_the_schema(database):
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_newer_database_is_left_alone(database):
    with database.writing() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with closing(Database(database.url)) as older, pytest.raises(UnavailableError, match="newer"):
        scenarios.listing(older)


def test_a_database_that_is_down_says_so_and_keeps_its_password(caplog):
    url = sa.make_url(f"postgresql+psycopg://me:hunter2@127.0.0.1:{free_port()}/none")
    with closing(Database(url)) as down, pytest.raises(UnavailableError):
        scenarios.listing(down)
    assert "refused" in caplog.text
    assert "hunter2" not in caplog.text
