import pytest

from dashboard.store import records
from dashboard.wording.problems import InputError
from models.fitting.history import OTHER, PLANNED
from tests.dashboard.store.records.made import DAY, file, id_of, order, put, rows


def test_a_correction_outlives_imports_and_undos_until_it_is_taken_back(database):
    put(database, order("1", cost=1, meter=9))
    made = records.correct_order(database, "Depot", id_of(database, "1"), {"meter": 90}, "jan", "!")
    assert "still hold" in put(database, order("1", component="Door", cost=2, meter=9)).warnings[0]
    assert rows(database, "component", "cost", "meter") == [("Door", 2, 90)]
    for _ in range(2):
        records.undo(database, "Depot", "jan")
    assert records.load(database, "Depot").dormant == {made.number}
    put(database, order("1", meter=9))
    assert rows(database, "meter") == [(90,)]
    records.take_back(database, "Depot", made.number, "ewa")
    assert rows(database, "meter") == [(9,)]
    (logged,) = records.corrections(database, "Depot")
    assert (logged.before["meter"], logged.after, logged.note) == (9, {"meter": 90}, "!")
    assert (logged.author, logged.taken_back_by) == ("jan", "ewa")


def test_an_exclusion_stays_on_its_row_when_the_order_is_reshuffled(database):
    put(database, order("1"), order("1", component="Door"))
    records.exclude_orders(database, "Depot", [id_of(database, "1", "Door")], "jan")
    put(database, order("1", component="Door", cost=1), order("1", component="Axle"), order("1"))
    stored = records.load(database, "Depot")
    assert stored.records.components == ["Axle", "Brake"]
    excluded = stored.listed.orders.where(stored.marks == records.EXCLUDED)
    assert excluded.costs.tolist() == [1]
    put(database, order("1"))
    assert rows(database, "component") == [("Brake",)]


def test_a_stop_follows_its_corrected_date_and_hours(database):
    put(database, order("1", start=DAY, finish=DAY + 2, downtime_hours=48))
    for changes, stop in [
        ({"downtime_hours": 12}, (DAY, DAY + 0.5, 12)),
        ({"moment": DAY + 3}, (DAY + 3, DAY + 3.5, 12)),
        ({"finish": DAY + 4}, (DAY + 3, DAY + 4, 24)),
    ]:
        records.correct_order(database, "Depot", id_of(database, "1"), changes, "jan")
        assert rows(database, "start", "finish", "downtime_hours") == [stop]


def test_merged_spellings_and_retired_assets_hold_for_later_files(database):
    put(database, order("1", "T-1", "Brkae"), order("2"))
    records.merge_components(database, "Depot", "brkae", "brake", "jan")
    records.change_asset(database, "Depot", "T-1", {"last_day": DAY}, "jan")
    records.merge_assets(database, "Depot", "T-1", "T1", "jan")
    assert rows(database, "name", "last_day", table="assets") == [("T1", None)]
    records.change_asset(database, "Depot", "t1", {"last_day": DAY + 5}, "jan")
    put(database, order("3", "T-1", "BRKAE"))
    put(database, assets=[{"name": "T1", "type": "N", "last_day": DAY + 9}])
    assert rows(database, "asset", "component") == [("T1", "Brake")] * 3
    assert rows(database, "type", "last_day", table="assets") == [("N", DAY + 5)]
    with pytest.raises(InputError, match="already counted"):
        records.merge_components(database, "Depot", "Brake", "Brkae", "jan")


def test_readings_by_hand_win_over_imported_ones(database):
    sent = [{"asset": "T1", "moment": DAY + at, "meter": at} for at in range(3)]
    put(database, readings=sent)
    assert records.enter_reading(database, "Depot", "t1", DAY, 7, "jan").before["meter"] == 0
    records.exclude_reading(database, "Depot", "T1", DAY + 1, "jan")
    put(database, readings=[row | {"meter": 50} for row in sent])
    assert rows(database, "moment", "meter", table="readings") == [(DAY, 7), (DAY + 2, 50)]


@pytest.mark.parametrize(
    ("real", "is_same"),
    [
        (order("5", day=13.9), True),
        (order("5", day=7, kind=PLANNED), True),
        (order("5", component=None, day=10), True),
        (order("77", "T2", "Door", day=90), True),
        (order("5", day=14), False),
        (order("5", "T2", day=10), False),
        (order("5", component="Door", day=10), False),
        (order("5", day=10, kind=OTHER), False),
    ],
)
@pytest.mark.parametrize("url", ["sqlite"], indirect=True)
def test_work_entered_by_hand_counts_once(database, real, is_same):
    put(database, order("1"))
    records.enter_order(database, "Depot", order("077", day=10), "jan")
    assert len(records.preview(database, "Depot", file(real)).superseded) == is_same
    put(database, real)
    assert len(rows(database)) == 3 - is_same
    records.undo(database, "Depot", "jan")
    assert rows(database, "number") == [("077",), ("1",)]


def test_one_order_replaces_one_entry_and_earlier_work_replaces_none(database):
    put(database, order("1"))
    for day in (1, 3):
        records.enter_order(database, "Depot", order(day=day), "jan")
    put(database, order("1", cost=1), order("2", day=4))
    assert rows(database, "number", "moment") == [("", DAY + 1), ("1", DAY), ("2", DAY + 4)]
    for again in (order("1", day=50), order()):
        with pytest.raises(InputError, match="already records"):
            records.enter_order(database, "Depot", again, "jan")


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"asset": "T9"}, "Asset: “T9” is not"),
        ({"moment": None}, "Date: This is needed"),
        ({"moment": 90_000}, "future"),
        ({"meter": -1}, "Meter: "),
        ({"cost": float("inf")}, "Cost: "),
        ({"cost": "5"}, "Cost: "),
        ({"kind": 9}, "Kind of work: "),
        ({"text": "a\0"}, "Description: "),
        ({"start": DAY + 1, "finish": DAY}, "before"),
        ({"id": 1}, "cannot be changed"),
    ],
)
@pytest.mark.parametrize("url", ["sqlite"], indirect=True)
def test_a_wrong_value_is_refused_by_name(database, wrong, said):
    put(database, order("1"))
    with pytest.raises(InputError, match=said):
        records.enter_order(database, "Depot", order(day=9) | wrong, "jan")
    assert records.corrections(database, "Depot") == []


def test_a_last_service_must_be_a_date_that_an_export_can_write(database):
    put(database, order("1"))
    with pytest.raises(InputError, match="between the years 1900 and 2199"):
        records.change_asset(database, "Depot", "T1", {"last_service": 1e9}, "jan")
