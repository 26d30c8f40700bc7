import pytest

from dashboard import store
from dashboard.access import Caller, Role, find_caller


@pytest.fixture
def empty_database(tmp_path, monkeypatch):
    """The configured one, new for this test."""
    monkeypatch.setenv("RAMPLAN_DATABASE_URL", f"sqlite:///{tmp_path}/records.db")
    database = store.configured()
    yield database
    database.close()


@pytest.fixture
def as_planner():
    find_caller.set(lambda: Caller("ola", Role.PLANNER))
