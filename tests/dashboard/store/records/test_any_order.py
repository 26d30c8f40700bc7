"""Random imports, undos and corrections, against a model that replays whole files."""

import random
from collections import Counter

from dashboard.store import records
from dashboard.store.records import loading
from tests.dashboard.store.records.made import DAY, id_of, order, put, rows

FIELDS = ("number", "asset", "component", "moment", "cost")


def replayed(files):
    numbered, plain = {}, Counter()
    for sent, withdrawn in files:
        for number in {*withdrawn, *(row[0] for row in sent)} - {""}:
            numbered[number] = sorted(row for row in sent if row[0] == number)
        plain |= Counter(row for row in sent if not row[0])
    return sorted([*plain.elements(), *(row for some in numbered.values() for row in some)])


def expected(files, edits):
    found = [list(row) for row in replayed(files)]
    for kind, subject in edits.values():
        if kind == "enter" and not any(row[0] == subject for row in replayed(files)):
            found.append([subject, "T1", "Axle", DAY + 100, 0])
        for row in found:
            if kind == "correct" and row[0] == subject[0] and row[2] != "Axle":
                row[4] = subject[1]
    excluded = {subject for kind, subject in edits.values() if kind == "exclude"}
    merged = {subject: "Part" for kind, subject in edits.values() if kind == "merge"}
    return Counter(
        (number, asset, merged.get(component, component), moment, cost)
        for number, asset, component, moment, cost in found
        if number not in excluded
    )


def some_file(draw):
    """Orders 1 to 3 always have one row, 4 to 6 up to three, and the rest have no number."""
    numbers = [
        *draw.sample("123", draw.randint(0, 3)),
        *draw.choices("456", k=draw.randint(0, 3)),
        *[""] * draw.randint(0, 4),
    ]
    draw.shuffle(numbers)
    choices = (["T1", "T2"], ["Brake", "Door"], [DAY], [1, 2])
    sent = [(number, *map(draw.choice, choices)) for number in numbers]
    return sent, draw.sample("123456", draw.randint(0, 1))


def step(database, draw, files, edits):
    action = draw.choice(["import"] * 4 + ["undo", "undo", "edit", "edit", "edit", "take back"])
    if action == "import":
        sent, withdrawn = some_file(draw)
        before = replayed(files)
        seen = put(
            database,
            *(order(**dict(zip(FIELDS, row, strict=True))) for row in sent),
            withdrawn=withdrawn,
        )
        assert (seen.number > 0) == (replayed([*files, (sent, withdrawn)]) != before)
        plain = Counter(row for row in sent if not row[0]) - Counter(before)
        new = [row for row in sent if row[0] and row[0] not in {old[0] for old in before}]
        assert seen.orders.added == plain.total() + len(new)
        if seen.number:
            files.append((sent, withdrawn))
    elif action == "undo" and files:
        records.undo(database, "Depot", "jan")
        files.pop()
    elif action == "take back" and edits:
        number = draw.choice(list(edits))
        records.take_back(database, "Depot", number, "jan")
        del edits[number]
    elif action == "edit":
        edit(database, draw, expected(files, edits), edits)


def edit(database, draw, shown, edits):
    numbers, target, cost = {row[0] for row in shown}, draw.choice("123"), draw.random()
    kind = draw.choice(["correct", "exclude", "merge", "enter"])
    if kind == "correct" and target in numbers:
        made = records.correct_order(database, "Depot", id_of(database, target), {"cost": cost}, "")
        edits[made.number] = kind, (target, cost)
    elif kind == "exclude" and target in numbers:
        made = records.exclude_orders(database, "Depot", [id_of(database, target)], "")
        edits[made.number] = kind, target
    elif kind == "merge" and any(row[2] == "Door" for row in shown):
        edits[records.merge_components(database, "Depot", "Door", "Part", "").number] = kind, "Door"
    elif kind == "enter" and "4" not in numbers:
        made = records.enter_order(database, "Depot", order("4", "T1", "Axle", 100, cost=0), "")
        edits[made.number] = kind, "4"


def test_any_order_of_imports_corrections_and_undos_leaves_the_right_records(database, url):
    for seed in range(3):
        draw, files, edits = random.Random(f"{url[:6]}{seed}"), [], {}
        put(database, assets=[{"name": "T1"}, {"name": "T2"}])
        for _ in range(50):
            step(database, draw, files, edits)
            assert Counter(rows(database, *FIELDS)) == expected(files, edits)
        loading._kept.clear()
        assert Counter(rows(database, *FIELDS)) == expected(files, edits)
        records.delete(database, "Depot")
