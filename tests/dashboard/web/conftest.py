import pytest
from argon2 import PasswordHasher
from argon2.profiles import CHEAPEST

from dashboard import jobs, store
from dashboard.app import create_app
from dashboard.jobs import calls
from dashboard.settings import read_settings
from dashboard.store import accounts, sign_ins
from dashboard.wording.problems import InputError
from tests.dashboard.web.client import PASSWORD


@pytest.fixture
def database(tmp_path, monkeypatch):
    """The configured one, with a viewer and a planner."""
    monkeypatch.setenv("RAMPLAN_DATABASE_URL", f"sqlite:///{tmp_path}/web.db")
    for module in (accounts, sign_ins):
        monkeypatch.setattr(module, "hasher", PasswordHasher.from_parameters(CHEAPEST))
    for role in ("viewer", "planner"):
        accounts.add(store.configured(), role, role, PASSWORD)
    yield store.configured()
    store.configured().close()


@pytest.fixture
def moved(monkeypatch):
    """Lists the work that was meant for another process, and does it in this one."""
    found, ended, real_status = [], {}, calls._status_now

    def start_here(function, *arguments, **_place):
        found.append(function)
        job_id = f"m{len(found):032}"
        try:
            ended[job_id] = jobs.JobStatus("done", result=function(*arguments))
        except InputError as error:
            ended[job_id] = jobs.JobStatus("failed", error=error)
        return job_id

    def status_here(job_id, owner):
        return ended.get(job_id) or real_status(job_id, owner)

    for module in (jobs, calls):
        monkeypatch.setattr(module, "start", start_here)
    monkeypatch.setattr(calls, "_status_now", status_here)
    return found


@pytest.fixture
def host(database, monkeypatch):
    """Starts an application with these settings. Two of them are two workers."""

    def start(on_loopback=False, **settings):
        for name, value in settings.items():
            monkeypatch.setenv(f"RAMPLAN_{name}", value)
        return create_app(read_settings(on_loopback=on_loopback))

    return start
