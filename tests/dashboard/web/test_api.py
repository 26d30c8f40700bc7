import pytest
from openapi_spec_validator import validate

from dashboard.files.scenario_file import document
from dashboard.store import accounts
from dashboard.workspace.examples import EXAMPLES
from tests.dashboard.web.client import PASSWORD, Client
from tests.pdfs import pdf_pages

TRAM = document(EXAMPLES["tram"].scenario())


@pytest.fixture
def api(host, database):
    client = Client(host(), Authorization=f"Bearer {accounts.new_token(database, 'planner')}")
    return lambda method, path, body=None: client.send(method, f"/api/v1{path}", json=body)


def test_a_scenario_is_solved_saved_read_and_reported(api):
    assert api("POST", "/solve", TRAM).json["cycle"]["rt"] == pytest.approx(2819.17, abs=0.005)
    first = api("POST", "/scenarios", {"scenario": TRAM, "note": "first"})
    assert (first.status_code, first.json["author"]) == (201, "planner")
    path = f"/scenarios/{first.json['scenario']}"
    change = {"scenario": document(EXAMPLES["tram-pantograph"].scenario()), "base": 1}
    assert [api("POST", f"{path}/versions", change).status_code for _ in "12"] == [201, 409]
    assert [one["number"] for one in api("GET", f"{path}/versions").json] == [2, 1]
    assert [one["number"] for one in api("GET", "/scenarios?search=pantograph").json] == [2]
    read = api("GET", f"{path}?version=1").json["scenario"]
    assert api("POST", "/solve", read).json == api("POST", "/solve", TRAM).json
    report = api("GET", f"{path}/report?lang=pl&baseline=1")
    text = pdf_pages(report.data)[0]
    assert all(part in text for part in ("2819,17", "2818,45", "wersja 2 · planner"))


def test_errors_are_json_and_name_the_field(api):
    wrong = TRAM | {"cycle": TRAM["cycle"] | {"step": -1}}
    # The second is large enough to be solved in another process.
    for padding in (0, 200_000):
        refusal = api("POST", "/solve", wrong | {"name": "x" * padding})
        assert (refusal.status_code, refusal.json["problems"][-1]["field"]) == (422, "cycle.step")
    assert api("GET", "/scenarios/abc?version=x").json["problems"][0]["field"] == "version"
    for path in ("/scenarios/abc", "/scenarios/abc/report", "/nothing", "/solve"):
        assert (api("GET", path).status_code, bool(api("GET", path).json["error"])) == (404, True)


def test_a_cookie_or_an_ended_token_opens_nothing(api, host, database):
    assert Client(host(), "planner").send("GET", "/api/v1/scenarios").status_code == 401
    accounts.set_password(database, "planner", PASSWORD)
    assert api("GET", "/scenarios").status_code == api("POST", "/solve", TRAM).status_code == 401


def test_the_openapi_document_is_valid_and_has_the_models(api):
    found = api("GET", "/openapi.json").json
    validate(found)
    assert "lambda12" in found["components"]["schemas"]["Repair"]["required"]
