"""Long work becomes a job, however small the request that asks for it."""

import threading

import pytest

from dashboard import jobs
from dashboard.files.scenario_file import checked, document
from dashboard.jobs import calls, limits
from dashboard.store import accounts, scenarios
from dashboard.workspace.examples import EXAMPLES
from tests.dashboard.web.client import Client, reply_of

DEPOT = EXAMPLES["tram-depot"].sections()
CYCLE, GROUP = DEPOT["cycle"], DEPOT["bays"]["groups"][0]
LONG = {
    "large fleet": ("cycle", CYCLE | {"fleet": {"start": "2027-01-04", "vehicles": 600}}),
    "fine step": ("cycle", CYCLE | {"step": 0.02, "max_levels": 2}),
    "simulated jobs": ("bays", {"groups": [GROUP | {"jobs": 150}]}),
    "many groups": ("bays", {"groups": [GROUP | {"job_time_cv": 0}] * 11}),
}


def reply(client, operation, **request):
    return reply_of(client.call(operation, **request))


def slide(client, section, inputs):
    return reply(client, "solve", section=section, inputs=inputs, selected=0, tab=None)


@pytest.mark.parametrize("case", LONG)
def test_long_inputs_move_by_every_way_in(host, moved, case):
    section, inputs = LONG[case]
    client = Client(host())
    assert "answer" in slide(client, section, inputs)
    assert "cards" in reply(client, "overview", doc={section: inputs})
    assert client.send("POST", "/api/v1/solve", json={section: inputs}).json[section]
    assert len(moved) == 3


def test_the_examples_stay_in_the_worker(host, moved):
    client = Client(host())
    for example in EXAMPLES.values():
        # A schedule's plan is always a job.
        doc = document(example.scenario()) | {"schedule": None}
        assert "cards" in reply(client, "overview", doc=doc)
    assert not moved


def test_another_process_gives_the_same_answer(host, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "declare_long", lambda: None)
        alone = slide(Client(host(on_loopback=True), Host="localhost"), *LONG["large fleet"])
    assert slide(Client(host()), *LONG["large fleet"])["answer"] == alone["answer"]


def test_a_large_saved_scenario_moves_and_is_copied_once(host, database, moved):
    items = [{"ref": f"X{at}", "kind": "known", "rate": 1} for at in range(3000)]
    large = checked({"name": "Large", "parts": {"environment": "GB", "items": items}})
    key = scenarios.create(database, large, "planner").scenario
    copy = {"scenario": key, "version": 1, "answers": {"name": "Copy"}}
    assert "error" not in reply(Client(host(), "planner"), "copy-saved", **copy)
    assert len(moved) == 1
    assert sorted(one.name for one in scenarios.listing(database)) == ["Copy", "Large"]


def test_a_busy_server_says_so_and_still_serves_sliders(host, monkeypatch):
    monkeypatch.setattr(limits, "TOTAL_QUOTA", limits.Quota(0, 10**9))
    client = Client(host())
    assert "busy" in slide(client, *LONG["large fleet"])["error"]
    assert "answer" in slide(client, "cycle", CYCLE)
    section, inputs = LONG["large fleet"]
    assert client.send("POST", "/api/v1/solve", json={section: inputs}).status_code == 503


def test_the_api_keeps_its_statuses_for_work_done_in_a_job(host, database, monkeypatch):
    token = accounts.new_token(database, "viewer")
    client = Client(host(), Authorization=f"Bearer {token}")

    def solve(text):
        return client.send("POST", "/api/v1/solve", data=text + " " * jobs.LARGE_BYTES)

    assert solve('{"a":' * 30 + "1" + "}" * 30).status_code == 400
    wrong = solve('{"bays": {"groups": 1}}')
    assert (wrong.status_code, wrong.json["problems"][0]["field"]) == (422, "bays.groups")
    assert client.send("GET", "/api/v1/scenarios/none/report").status_code == 404
    monkeypatch.setattr(calls, "_waiting_api_calls", threading.Semaphore(0))
    assert solve("{}").status_code == 503
