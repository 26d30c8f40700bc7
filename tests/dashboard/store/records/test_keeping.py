"""Records beside other processes, in backups, and deleted."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from dashboard.store import records
from dashboard.store.backup import restore_backup, write_backup
from dashboard.store.database import Database
from dashboard.store.schema import metadata
from tests.dashboard.store.records.made import DAY, id_of, order, put, rows
from tests.dashboard.store.test_workers import run_together
from tests.machine import SAMPLES

IMPORTER = "tests.dashboard.store.records.importer"
# Invented. The sample database was made by `fill`.
JUNE = [order("1", cost=15, meter=900), order("2", component="Door"), order(day=3, text="żółć")]


def fill(database):
    put(database, assets=[{"name": "T1", "type": "NGT6", "first_day": DAY - 9}])
    put(database, order("1", cost=10), order("3"), options={"code": "AW"})
    put(database, *JUNE, withdrawn=["3"], readings=[{"asset": "T1", "moment": DAY, "meter": 8}])
    records.correct_order(database, "Depot", id_of(database, "1"), {"meter": 9}, "jan")
    records.exclude_orders(database, "Depot", [id_of(database, "2")], "jan")
    records.enter_order(database, "Depot", order("H", day=20), "jan")


def check_filled(database):
    found = rows(database, "number", "cost", "meter", "text")
    assert found == [("", None, None, "żółć"), ("1", 15, 9, ""), ("H", None, None, "")]
    assert rows(database, "type", "first_day", table="assets") == [("NGT6", DAY - 9)]
    assert rows(database, table="readings") == [("T1", DAY, 8)]
    assert records.find(database, "Depot").options == {"code": "AW"}
    assert put(database, *JUNE).counts["unchanged"] == 3
    records.undo(database, "Depot", "jan")
    assert rows(database, "number", "cost") == [("1", 10), ("3", None), ("H", None)]


def test_stored_records_open_whole_and_their_rows_are_known_again(database):
    restore_backup(database, SAMPLES / "database-2.db")
    check_filled(database)


def test_a_backup_holds_the_records(database, tmp_path):
    restore_backup(database, SAMPLES / "database-1.db")
    fill(database)
    write_backup(database, tmp_path / "all.db")
    with closing(Database(sa.make_url(f"sqlite:///{tmp_path}/other.db"))) as other:
        restore_backup(other, tmp_path / "all.db")
        assert records.corrections(other, "Depot") == records.corrections(database, "Depot")
        assert records.imports(other, "Depot") == records.imports(database, "Depot")
        check_filled(other)


def test_imports_side_by_side_take_turns(url, database):
    codes, done = run_together(url, "ab", worker=IMPORTER)
    log = records.imports(database, "Depot")[::-1]
    assert (codes, [(one.number, one.file_name) for one in log]) == ([0, 0], done)
    assert [one.counts["added"] for one in log] == [3] + [1] * 9
    for standing in range(10, 0, -1):
        marks = [mark for _number, mark in done[:standing]]
        right = [("", ""), *((mark, "") for mark in sorted(marks)), ("shared", marks[-1])]
        assert rows(database, "number", "text") == right
        records.undo(database, "Depot", "jan")


def test_an_import_that_is_killed_leaves_nothing_of_itself(url, database):
    assert run_together(url, "a", "die", worker=IMPORTER) == ([-9], [(1, "a0"), (2, "a1")])
    assert rows(database, "number", "text") == [("", ""), ("a0", ""), ("a1", ""), ("shared", "a1")]
    assert put(database, order("next")).number == 3


def test_deleting_leaves_no_row_and_spares_other_sets(database):
    fill(database)
    put(database, order("1"), name="Other")
    records.delete(database, "Depot")
    assert rows(database, "number", name="Other") == [("1",)]
    records.delete(database, "Other")
    with database.reading() as connection:
        tables = [table for name, table in metadata.tables.items() if name.startswith("record_")]
        assert [connection.execute(table.select()).all() for table in tables] == [[]] * 4


@pytest.mark.parametrize("url", ["sqlite"], indirect=True)
def test_a_deleted_set_cannot_be_read_from_the_files(database):
    path = Path(database.url.database)
    put(database, *(order(str(at), cost=at / 7) for at in range(2000)), file_name="secret.csv")
    records.exclude_orders(database, "Depot", [id_of(database, "5")], "jan", "a private note")
    with closing(sqlite3.connect(path)) as connection:
        chunks = [row[0] for row in connection.execute("SELECT content FROM record_chunks")]
    traces = [b"Depot", b"secret.csv", b"a private note", *(chunk[-40:-20] for chunk in chunks)]

    def on_disk():
        content = b"".join(
            one.read_bytes() for one in path.parent.glob("*") if "shm" not in one.name
        )
        return [trace in content for trace in traces]

    assert all(on_disk())
    records.delete(database, "Depot")
    assert not any(on_disk())
