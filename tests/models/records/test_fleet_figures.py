import datetime
import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

from models.fitting.history import END, FAILURE, OTHER, PLANNED
from models.records.figures import NAMES, figures, figures_for
from models.records.ledger import Ledger
from models.records.periods import Period, twelve_months_to
from models.records.punctuality import Task
from models.records.rankings import outliers, ranking, seemingly_absent, trend
from models.records.scope import EVERYTHING, Scope
from tests.models.records.made_orders import NAN, START, ZERO, order, record_set


def days(first, last):
    return START + datetime.timedelta(first), START + datetime.timedelta(last)


def random_rows(random, count=400):
    rows = []
    for _ in range(count):
        asset, hour = int(random.integers(4)), int(random.integers(200 * 24))
        rows.append(
            order(
                hour / 24,
                assets=asset,
                components=int(random.integers(-1, 2)),
                kinds=int(random.choice([FAILURE, PLANNED, OTHER])),
                meters=(asset + 2) * hour + hour**2 / 9000 if random.random() < 0.5 else NAN,
                costs=float(random.integers(900)) if random.random() < 0.8 else NAN,
                downtime_hours=float(random.integers(90)) if random.random() < 0.8 else NAN,
            )
        )
    return rows


def meter_at(points, moment):
    if moment <= points[0][0]:
        return points[0][1]
    for (before, low), (after, high) in itertools.pairwise(points):
        if before < moment <= after:
            return low + (high - low) * (moment - before) / (after - before)
    return points[-1][1]


def counted_plainly(rows, service, component, first, last):
    """The figures by loops over orders and sets of hours."""
    own = [row for row in rows if row["assets"] in service]
    chosen = [row for row in own if component in (None, row["components"])]
    dated = [row for row in chosen if first <= row["moments"] - ZERO < last + 1]
    failed = [row for row in dated if row["kinds"] == FAILURE]

    def stated(among, key):
        return [row[key] for row in among if not math.isnan(row[key])]

    distance = hours = stopped = 0
    for asset, (entered, left) in service.items():
        start, end = max(first, entered), min(last, left) + 1
        if start >= end:
            continue
        points = sorted(
            (row["moments"] - ZERO, row["meters"])
            for row in own
            if row["assets"] == asset and not math.isnan(row["meters"])
        )
        distance += meter_at(points, end) - meter_at(points, start)
        still = {
            round(24 * (row["moments"] - ZERO)) + hour
            for row in chosen
            if row["assets"] == asset and not math.isnan(row["downtime_hours"])
            for hour in range(int(row["downtime_hours"]))
        }
        hours += 24 * (end - start)
        stopped += len(still & set(range(24 * start, 24 * end)))
    cost, repairs = sum(stated(dated, "costs")), stated(failed, "downtime_hours")
    return {
        "failures": len(failed),
        "planned": sum(row["kinds"] == PLANNED for row in dated),
        "cost": cost,
        "downtime_hours": sum(stated(dated, "downtime_hours")),
        "distance": distance,
        "distance_between_failures": distance / len(failed),
        "cost_per_distance": cost / distance,
        "availability": 1 - stopped / hours,
        "mttr_hours": sum(repairs) / len(repairs),
    }


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("scope", "assets", "component"),
    [(EVERYTHING, range(4), None), (Scope("B"), (2, 3), None), (Scope("A", "brake"), (0, 1), 1)],
)
def test_figures_match_a_plain_count(seed, scope, assets, component):
    random = np.random.default_rng(seed)
    rows, entries, exits = random_rows(random), [0, 50, 0, 0], [300, 300, 120, 300]
    first, last = int(random.integers(10, 60)), int(random.integers(130, 190))
    found = figures(record_set(rows, "AABB", entries, exits), *days(first, last), scope)
    service = {at: (entries[at], exits[at]) for at in assets}
    expected = counted_plainly(rows, service, component, first, last)
    assert found.model_dump(include=set(expected)) == pytest.approx(expected, rel=1e-9)
    assert found.missing == {"on_time": "no_tasks"}


def test_months_add_up_to_their_period():
    ledger = Ledger(record_set(random_rows(np.random.default_rng(1)), "AABB"))
    period = Period(*days(10, 170))
    whole, *months = figures_for(ledger, [period, *period.months()])
    assert [one.first.day for one in months] == [11, 1, 1, 1, 1, 1]
    for name in NAMES[:5]:
        assert sum(getattr(one, name) for one in months) == pytest.approx(getattr(whole, name))


def test_what_the_records_lack_is_null_with_its_reason():
    records = record_set([order(day, kinds=PLANNED) for day in range(60)])
    found = figures(records, *days(0, 30))
    assert (found.failures, found.planned) == (0, 31)
    assert found.missing == {
        "cost": "no_costs",
        "downtime_hours": "no_downtime",
        "distance": "no_meters",
        "distance_between_failures": "no_meters",
        "cost_per_distance": "no_costs",
        "availability": "no_downtime",
        "mttr_hours": "no_failures",
        "on_time": "no_tasks",
    }
    for outside in figures(records, *days(60, 90)), figures(record_set([]), *days(0, 30)):
        assert outside.missing == dict.fromkeys(NAMES, "outside_records")
        assert outside.failures is None


def test_days_beyond_the_records_do_not_count_as_available():
    records = record_set([order(day, downtime_hours=6.0) for day in range(10)])
    found = figures(records, *days(0, 39))
    assert found.covered == Period(*days(0, 9))
    assert found.availability == pytest.approx(0.75)
    assert found.partial["failures"] == 0.25


def test_a_total_says_how_many_orders_it_rests_on():
    rows = [order(day, costs=10.0 if day < 3 else NAN, downtime_hours=1.0) for day in range(4)]
    found = figures(record_set(rows), *days(0, 3))
    assert (found.cost, found.partial) == (30, {"cost": 0.75})


def test_the_rows_of_an_order_are_one_failure():
    rows = [order(0, numbers="7", components=at, costs=5.0) for at in (0, 0, 1)]
    records = record_set([*rows, order(1, costs=1.0), order(1, costs=1.0)])
    found = figures(records, *days(0, 1))
    assert (found.failures, found.cost) == (3, 17)
    ranked = ranking(Ledger(records), Period(*days(0, 1)), EVERYTHING, "component")
    assert [(one.name, one.failures, one.cost) for one in ranked] == [
        ("door", 3, 12),
        ("brake", 1, 5),
    ]


def test_a_stop_lies_where_its_own_times_say_and_ends_with_the_service():
    rows = [
        order(3, starts=ZERO + 1.5, finishes=ZERO + 3.0),
        order(0, downtime_hours=0.0),
        order(2, starts=ZERO + 2.0, finishes=ZERO + 2.5),
        order(7, downtime_hours=240.0),
        order(7, kinds=END, components=-1),
    ]
    found = figures(record_set(rows), *days(0, 9))
    assert found.downtime_hours == 36 + 12 + 240
    assert found.availability == pytest.approx(1 - 2.5 / 8)


@pytest.mark.parametrize(
    ("slips", "metered"),
    [
        ({5: 105_000}, 1),
        ({5: 1050}, 1),
        ({10: 110_000}, 0.9),
        ({0: 100}, 0.9),
        ({at: 100 * (at - 7) for at in range(7, 11)}, 0.9),
        ({at: 100 * (at - 3) for at in range(3, 11)}, 0.9),
    ],
)
def test_a_mistyped_or_new_meter_adds_no_distance(slips, metered):
    rows = [order(10 * at, meters=float(slips.get(at, 10_000 + 100 * at))) for at in range(11)]
    found = figures(record_set(rows), *days(0, 99))
    assert found.distance == pytest.approx(1000 * metered)
    assert found.partial.get("distance", 1) == metered


@pytest.mark.parametrize(
    ("interval", "last", "share"),
    [
        ({"every_days": 30}, 99, 2 / 3),
        ({"every_days": 30}, 129, 2 / 4),
        ({"every_days": 30}, 60, 1 / 2),
        ({"every_use": 250}, 99, 1 / 3),
        ({"every_days": 30, "every_use": 1000}, 99, 2 / 3),
    ],
)
def test_on_time_counts_late_and_overdue_tasks(interval, last, share):
    rows = [order(day, kinds=PLANNED, meters=10.0 * day) for day in (0, 30, 70, 90)]
    records = record_set([*rows, order(140, meters=1400.0)])
    task = Task("inspection", records.orders.kinds == PLANNED, **interval)
    assert figures(records, *days(0, last), tasks=[task]).on_time == pytest.approx(share)
    never = replace(task, orders=np.zeros(5, bool))
    assert figures(records, *days(0, last), tasks=[never]).missing["on_time"] == "no_tasks_due"


def fleet(random, rates, paces, types):
    rows = []
    for asset, (rate, pace) in enumerate(zip(rates, paces, strict=True)):
        rows += [order(day, assets=asset, kinds=OTHER, meters=pace * day) for day in (0.0, 365.0)]
        rows += [
            order(day, assets=asset) for day in random.integers(365, size=random.poisson(rate))
        ]
    return Ledger(record_set(rows, types))


def test_like_vehicles_seldom_stand_out_whatever_their_use_and_type():
    random, paces = np.random.default_rng(0), np.tile([50.0, 100, 200, 400], 5)
    rates, year = paces / 20 * np.repeat([1, 3], 10), Period(*days(0, 364))
    alarms = sum(
        bool(outliers(fleet(random, rates, paces, "A" * 10 + "B" * 10), year, EVERYTHING).assets)
        for _ in range(200)
    )
    assert alarms <= 10


def test_a_vehicle_that_fails_much_for_its_distance_stands_out():
    ledger = fleet(np.random.default_rng(0), [20] * 10, [20.0] + [100.0] * 9, "A" * 10)
    found = outliers(ledger, Period(*days(0, 364)), EVERYTHING)
    (worst,) = found.assets
    others = (ledger.orders.kinds == FAILURE).sum() - worst.failures
    assert (worst.name, found.by) == ("T0", "distance")
    assert worst.expected == pytest.approx(others * 20 / 900)


@pytest.mark.parametrize(
    ("count", "entry", "expected"),
    [(110, 0, "alike"), (200, 0, "more"), (50, 0, "fewer"), (200, 365, "alike")],
)
def test_a_trend_allows_for_chance_and_for_a_larger_fleet(count, entry, expected):
    rows = [order(day) for day in [*np.linspace(0, 364, 100), *np.linspace(365, 729, count)]]
    ledger = Ledger(record_set(rows, "AA", [0, entry]))
    assert trend(ledger, Period(*days(365, 729)), EVERYTHING) == expected


def test_a_vehicle_that_came_or_went_without_a_date_is_named():
    spans = [(0, 730), (400, 730), (0, 300), (400, 730)]
    rows = [order(day, assets=at) for at, span in enumerate(spans) for day in range(*span, 10)]
    ledger = Ledger(record_set(rows, "AAAA", [NAN, NAN, NAN, 390]))
    assert seemingly_absent(ledger, Period(*days(0, 729)), EVERYTHING) == ["T1", "T2"]
    assert seemingly_absent(ledger, Period(*days(0, 299)), EVERYTHING) == ["T1"]


def test_a_year_before_keeps_february_whole():
    date = datetime.date
    february = Period(date(2025, 2, 1), date(2025, 2, 28))
    assert february.year_before() == Period(date(2024, 2, 1), date(2024, 2, 29))
    assert twelve_months_to(date(2024, 2, 29)).first == date(2023, 3, 1)
