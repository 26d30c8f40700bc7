from contextlib import closing

import pytest
import sqlalchemy as sa

from dashboard.store.database import Database


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    """Of a new, empty database."""
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/new folder/ramplan.db"
    return request.getfixturevalue("postgres_url")


@pytest.fixture
def database(url):
    with closing(Database(sa.make_url(url))) as opened:
        yield opened
