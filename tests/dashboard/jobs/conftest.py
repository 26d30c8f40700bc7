import pytest

from dashboard import store
from dashboard.wording.language import using_language


@pytest.fixture(autouse=True)
def _planner(as_planner):
    with using_language("en"):
        yield


@pytest.fixture
def configure(monkeypatch):
    opened = []

    def use(url):
        monkeypatch.setenv("RAMPLAN_DATABASE_URL", url)
        opened.append(store.configured())
        return opened[-1]

    yield use
    for one in opened:
        one.close()


@pytest.fixture
def sqlite(configure, tmp_path):
    return configure(f"sqlite:///{tmp_path}/my plans.db")


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, configure):
    """The configured one, new and empty."""
    if request.param == "sqlite":
        return request.getfixturevalue("sqlite")
    return configure(request.getfixturevalue("postgres_url"))
