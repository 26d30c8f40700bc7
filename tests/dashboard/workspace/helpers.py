import copy

from dashboard import store
from dashboard.files.tables import Options
from dashboard.store import record_files


def import_orders(content, name="North"):
    file = record_files.read_file(store.configured(), name, content, Options()).value
    record_files.store_file(store.configured(), name, file, "ola", "orders.csv")


def edited(doc, commands):
    """The scenario once the browser has made a reply's edits."""
    doc = copy.deepcopy(doc)
    for path, value in commands["edit"]:
        *steps, key = path.split(".")
        inner = doc
        for step in steps:
            inner = inner[int(step)] if step.isdigit() else inner.setdefault(step, {})
        inner[key] = value
        if value is None:
            del inner[key]
    return doc
