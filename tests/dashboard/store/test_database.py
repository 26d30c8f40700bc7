import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from dashboard.store import accounts, schema
from dashboard.store.database import Database, UnavailableError


def sqlite_at(path):
    return closing(Database(sa.URL.create("sqlite", database=str(path))))


def journal_mode(database):
    with database.reading() as connection:
        return connection.exec_driver_sql("PRAGMA journal_mode").scalar()


def test_a_write_too_large_for_the_cache_keeps_no_reader_waiting(tmp_path):
    impatient = sa.make_url(f"sqlite:///{tmp_path}/own.db?timeout=0")
    with closing(Database(impatient)) as database, database.writing() as connection:
        large = {"name": "large", "role": "viewer", "password_hash": "x" * 8_000_000}
        connection.execute(schema.users.insert().values(large))
        assert accounts.listing(database) == []
        assert {one.stat().st_mode & 0o077 for one in tmp_path.iterdir()} == {0}


def test_a_disk_without_shared_memory_works_with_a_warning(tmp_path, monkeypatch, caplog):
    connect = sqlite3.connect

    def without_shared_memory(path, **options):
        return connect(f"file:{path}?vfs=unix-dotfile", uri=True, **options)

    monkeypatch.setattr(sqlite3, "connect", without_shared_memory)
    with sqlite_at(tmp_path / "own.db") as database:
        accounts.add(database, "me", "viewer", None)
        assert (journal_mode(database), len(accounts.listing(database))) == ("delete", 1)
    assert "cannot have a write-ahead log" in caplog.text
    assert [one.name for one in tmp_path.iterdir()] == ["own.db"]


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("alembic_version", "ae1027a6acf"),
        ("alembic_version", "0001"),
        ("alembic_version", "0002"),
        ("alembic_version", None),
        ("users", "someone"),
    ],
)
def test_another_programs_database_is_named_so_and_left_alone(url, database, tmp_path, table, row):
    (tmp_path / "new folder").mkdir()
    engine = sa.create_engine(url, poolclass=sa.NullPool)
    with engine.begin() as connection:
        connection.exec_driver_sql(f"CREATE TABLE {table} (version_num VARCHAR(32))")
        if row:
            connection.exec_driver_sql(f"INSERT INTO {table} VALUES ('{row}')")
    with pytest.raises(UnavailableError, match="Another program"):
        database.migrate()
    assert sa.inspect(engine).get_table_names() == [table]


@pytest.mark.parametrize(("query", "seconds"), [("", "3"), ("?connect_timeout=17", "17")])
def test_a_urls_own_time_limit_wins(postgres_url, query, seconds):
    with (
        closing(Database(sa.make_url(postgres_url + query))) as database,
        database.reading() as one,
    ):
        used = one.connection.driver_connection.info.get_parameters()
    assert used["connect_timeout"] == seconds


def test_a_refused_connection_logs_no_password(postgres, caplog):
    url = sa.make_url(postgres.url("missing")).set(password="a@hunter2")
    with closing(Database(url)) as database, pytest.raises(UnavailableError) as refusal:
        database.migrate()
    assert '"missing" does not exist' in caplog.text
    assert "hunter2" not in caplog.text + str(refusal.value)
