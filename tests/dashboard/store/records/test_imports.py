from dataclasses import replace

import pytest

from dashboard.store import records
from dashboard.store.records import chunks, merging
from dashboard.store.scenarios import ConflictError, NotFoundError
from dashboard.wording.problems import InputError
from models.fitting.history import PLANNED
from tests.dashboard.store.records.made import DAY, file, id_of, order, put, rows


def counts(seen):
    return seen.counts["added"], seen.counts["changed"], seen.counts["unchanged"]


def test_every_field_comes_back_from_several_chunks(database, monkeypatch):
    monkeypatch.setattr(chunks, "_ROWS", 2)
    full = {"code": "AW", "meter": 1e6 + 0.1, "cost": -0.3, "downtime_hours": 1 / 3}
    full |= {"labour_hours": 2.0, "start": DAY + 0.1, "finish": DAY + 0.2, "lane": "L1"}
    sent = [order(str(at), day=at, text="żółć\0'); --", **full) for at in range(5)]
    put(database, *sent, order("9", component=None))
    *found, bare = rows(database, *sent[0])
    assert found == [tuple(row.values()) for row in sent]
    assert bare[:6] == (0, "9", "T1", None, DAY, "")


def test_an_import_replaces_all_rows_of_its_numbers_and_leaves_the_rest(database):
    put(database, order("1", cost=1), order("1", component="Door"), order("2"), order("3"))
    seen = put(database, order("0001", cost=2), order("3.0", " t1", "BRAKE."), order("4"))
    assert counts(seen) == (1, 1, 1)
    assert [row["number"] for row in seen.new] == ["4"]
    ((before, after),) = seen.changed
    assert ([row["cost"] for row in before], [row["cost"] for row in after]) == ([1, None], [2])
    assert rows(database, "number", "cost") == [("0001", 2), ("2", None), ("3", None), ("4", None)]


def test_a_file_imported_twice_changes_nothing(database):
    sent = [order("1"), order("1", cost=2), order(), order()]
    put(database, *sent)
    before = records.find(database, "Depot")
    assert counts(put(database, *sent[::-1], options={"a": 1})) == (0, 0, 4)
    after = records.find(database, "Depot")
    assert (after.revision, after.options) == (before.revision, {"a": 1})
    assert len(records.imports(database, "Depot")) == 1


def test_rows_without_numbers_are_known_by_contents_and_repeats(database):
    put(database, order(code="X"), order(code="X"))
    assert counts(put(database, order(code="X"))) == (0, 0, 1)
    assert counts(put(database, *[order(code="X")] * 3)) == (1, 0, 2)
    assert counts(put(database, *[order(code="X", kind=PLANNED)] * 3)) == (0, 3, 0)
    assert rows(database, "kind") == [(PLANNED,)] * 3
    assert "count twice" in put(database, order(code="X", cost=5)).warnings[0]


def test_other_keywords_change_unnumbered_rows_and_do_not_add_them_again(database):
    def regrouped(*components):
        made = file(*(order(component=one, text="worn") for one in components))
        return counts(
            records.store_import(database, "Depot", replace(made, components_stated=False), "")
        )

    assert regrouped(None, None) == (2, 0, 0)
    records.exclude_orders(database, "Depot", [id_of(database, "")], "jan")
    assert regrouped("Brake", "Brake") == (0, 2, 0)
    assert regrouped("Brake", "Brake", "Brake") == (1, 0, 2)
    assert regrouped("Door", "Door", "Door") == (0, 3, 0)
    assert regrouped("Door", "Door", "Door") == (0, 0, 3)
    assert rows(database, "component") == [("Door",)] * 2
    assert counts(put(database, order(component="Axle", text="worn"))) == (1, 0, 0)


def test_a_number_reused_for_another_asset_is_pointed_out(database):
    put(database, order("1"))
    assert "another asset: 1" in put(database, order("1", "T2")).warnings[0]
    assert rows(database, "name", table="assets") == [("T2",)]


def test_an_order_that_is_cancelled_later_goes_and_an_undo_brings_it_back(database):
    put(database, order("1"), order("1", cost=1), order("2"))
    seen = put(database, order("2"), withdrawn=["1", "2", "7", ""])
    assert (seen.removed, len(seen.gone), rows(database, "number")) == (2, 2, [("2",)])
    assert put(database, order("2"), withdrawn=["1"]).number == 0
    records.undo(database, "Depot", "jan")
    assert len(rows(database)) == 3


def test_a_fleet_list_and_orders_complete_each_other(database):
    put(database, order("1", "2001.0"))
    fleet = [{"name": "2001", "type": "NGT6", "first_day": DAY}, {"name": "2002"}]
    seen = put(database, assets=fleet, readings=[{"asset": "2001", "moment": DAY, "meter": 5}])
    assert (seen.table, counts(seen)) == ("assets", (1, 1, 0))
    put(database, order("2", "2001"))
    seen = put(database, readings=[{"asset": "2001", "moment": DAY, "meter": 6}])
    assert (seen.table, counts(seen)) == ("readings", (0, 1, 0))
    assert rows(database, "type", "first_day", table="assets") == [("", None), ("NGT6", DAY)]
    assert rows(database, "meter", table="readings") == [(6,)]


@pytest.mark.parametrize("other", [{"unit": "hour"}, {"currency": "EUR"}])
def test_units_and_currencies_are_not_mixed(database, other):
    put(database, order("1", meter=1, cost=1))
    with pytest.raises(InputError, match="Nothing was stored"):
        records.store_import(database, "Depot", file(order("2", meter=1, cost=1), **other), "")
    records.store_import(database, "Depot", file(order("3"), **other), "")
    records.store_import(database, "Depot", file(order("4", cost=1), currency="zł"), "")
    stored = records.load(database, "Depot").records
    assert (stored.unit, stored.currency, len(stored.orders)) == ("km", "PLN", 3)


def test_a_preview_writes_nothing_and_a_stale_one_is_not_confirmed(database):
    seen = records.preview(database, "Depot", file(order("1")), rejected=2)
    assert seen.counts == {"added": 1, "changed": 0, "unchanged": 0, "rejected": 2}
    assert records.listing(database) == []
    put(database, order("2"), revision=seen.revision)
    with pytest.raises(ConflictError, match="since the preview"):
        put(database, order("1"), revision=seen.revision)
    assert rows(database, "number") == [("2",)]


def test_undo_is_logged_restores_the_options_and_never_frees_a_number(database):
    put(database, order("1", cost=1), options={"v": 1}, file_name="may.csv")
    put(database, order("1", cost=2), options={"v": 2})
    with pytest.raises(ConflictError):
        records.undo(database, "Depot", "jan", 1)
    records.undo(database, "Depot", "jan")
    assert (rows(database, "cost"), records.find(database, "Depot").options) == ([(1,)], {"v": 1})
    assert put(database, order("2")).number == 3
    log = [(one.author, one.undone_by, one.file_name) for one in records.imports(database, "Depot")]
    assert log == [("ola", None, ""), ("ola", "jan", ""), ("ola", None, "may.csv")]
    assert [records.undo(database, "Depot", "jan").number for _ in range(2)] == [3, 1]
    assert rows(database) == rows(database, table="assets") == []
    with pytest.raises(InputError, match="no import"):
        records.undo(database, "Depot", "jan")


def test_the_limit_is_on_the_whole_set(database, monkeypatch):
    monkeypatch.setitem(merging.MAX_ROWS, "orders", 2)
    put(database, order("1"), order("2"))
    put(database, order("2", cost=1))
    with pytest.raises(InputError, match="up to 2 rows"):
        put(database, order("3"))


def test_names_of_sets(database):
    put(database, order("9"), name="Zajezdnia  Łódź")
    put(database, order("1"))
    with pytest.raises(ConflictError):
        records.rename(database, "Depot", "zajezdnia łódź")
    for wrong in ("", " ", "a/b", "a\0", "x" * 101):
        with pytest.raises(InputError, match="1 to 100"):
            put(database, order("1"), name=wrong)
        with pytest.raises(NotFoundError):
            records.load(database, wrong)
    records.rename(database, "depot", "Wola")
    assert [one.name for one in records.listing(database)] == ["Wola", "Zajezdnia Łódź"]
    assert rows(database, "number", name="wola") == [("1",)]
