import os
import uuid

import pytest
import sqlalchemy as sa
from hypothesis import settings

from dashboard.access import find_caller
from tests.postgres import running_postgres

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _own_settings(tmp_path_factory):
    """No test may touch the database of the person who runs it."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("RAMPLAN_")]:
            patch.delenv(name)
        patch.setenv("RAMPLAN_DATABASE_URL", f"sqlite:///{tmp_path_factory.mktemp('data')}/own.db")
        yield


@pytest.fixture(autouse=True)
def _own_caller():
    """A request to a test client runs in this thread, and would leave its caller behind."""
    token = find_caller.set(find_caller.get())
    yield
    find_caller.reset(token)


@pytest.fixture(scope="session")
def postgres():
    with running_postgres() as server:
        yield server


@pytest.fixture
def postgres_url(postgres):
    name = f"test_{uuid.uuid4().hex}"
    engine = sa.create_engine(postgres.url("postgres"), isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
    engine.dispose()
    return postgres.url(name)
