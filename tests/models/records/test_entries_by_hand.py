import datetime

import pytest

from models.fitting.history import PLANNED
from models.provenance import Selection
from models.records.figures import figures
from models.records.lives import measure_lives
from tests.models.records.made_orders import order, record_set

EXPORTED = [order(day, ids=1 + day, assets=day // 10 % 2) for day in range(0, 101, 10)]
VISIT = order(160, ids=-1, kinds=PLANNED)


def watched_days(rows):
    measured = measure_lives(record_set(rows, "AA"), Selection(name="Depot", basis="date"))
    return measured.lives.times.sum()


def test_a_visit_marked_done_does_not_make_the_weeks_before_it_free_of_failures():
    # One vehicle is watched from day 0 and the other from day 10, both to day 100.
    assert watched_days([*EXPORTED, VISIT]) == pytest.approx(100 + 90)


def test_a_month_that_no_export_covers_has_no_figures():
    may = datetime.date(2025, 5, 1), datetime.date(2025, 5, 31)
    assert figures(record_set([*EXPORTED, VISIT], "AA"), *may).failures is None


def test_records_kept_wholly_by_hand_reach_their_last_entry():
    by_hand = [row | {"ids": -row["ids"]} for row in EXPORTED]
    assert watched_days([*by_hand, VISIT]) == pytest.approx(160 + 150)
