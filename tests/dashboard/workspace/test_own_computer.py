"""Names where there are no accounts, and the computer's own stands for its user."""

import pytest

from dashboard import store
from dashboard.access import Caller, Role, find_caller
from dashboard.features.records import history_tab
from dashboard.features.repair.examples import motorway_plaza
from dashboard.files.scenario_file import checked
from dashboard.store import records, scenarios
from dashboard.wording.problems import InputError
from dashboard.workspace import approving
from tests.dashboard.workspace.helpers import import_orders


@pytest.fixture(autouse=True)
def _personal(empty_database):
    token = find_caller.set(lambda: Caller("ola", Role.APPROVER, personal=True))
    yield
    find_caller.reset(token)


def test_an_import_is_not_put_down_to_the_computers_account():
    import_orders(b"vehicle,date,component,status\nT1,2026-09-10,Door,failure")
    table, *_ = history_tab._imports("North", records.imports(store.configured(), "North"), {})
    assert table["rows"][0][2] == "you"


def test_the_approver_is_offered_the_paper_first_and_must_type_a_name():
    version = scenarios.create(
        store.configured(), checked({"name": "A", "repair": motorway_plaza()}), "ola", ""
    )
    at = {"scenario": version.scenario, "version": version.number}
    dialog = approving.approval_dialog(approving.DialogRequest(doc={}, **at))["ask"]
    assert dialog["text"].startswith("Saved by you,")
    assert dialog["actions"][0]["label"] == "Read its decision paper"
    name = next(one for one in dialog["entries"] if one["key"] == "author")
    assert not any(name.get(key) for key in ("value", "remembered", "lasting"))
    with pytest.raises(InputError, match="Type your name"):
        approving.approve(approving.DecisionRequest(answers={}, **at))
