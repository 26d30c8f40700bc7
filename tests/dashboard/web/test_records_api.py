"""Two monthly exports, through the API, the command line and the page's operations."""

import base64
import io
import json

import pytest

from dashboard.cli import main
from dashboard.files.scenario_file import document
from dashboard.store import accounts, records
from dashboard.workspace.examples import EXAMPLES
from tests.dashboard.web.client import Client, reply_of

pytestmark = pytest.mark.usefixtures("moved")

HEADER = "Order,Tram,Date,Work type,Order status,Cost [PLN],Description\n"
MARCH = (HEADER + "1,A,2025-03-01,Z1,closed,10,brake\n2,B,2025-03-09,Z2,closed,20,door\n").encode()
APRIL = (
    HEADER
    + "1,A,2025-03-01,Z1,closed,15,brake\n2,B,2025-03-09,Z2,cancelled,20,door\n"
    + "3,B,2025-04-02,Z1,closed,100,brake\n"
).encode()
CODES = {"Z1": "failure", "Z2": "planned"}
SET = "/api/v1/records/Depot"


def counts(answer):
    return [answer[key] for key in ("added", "changed", "unchanged", "rejected")]


def test_a_script_feeds_a_set(host, database):
    script = Client(host(), Authorization=f"Bearer {accounts.new_token(database, 'planner')}")

    def send(content, **query):
        return script.send("POST", f"{SET}/imports", data=content, query_string=query)

    def cost():
        return script.send("GET", f"{SET}/figures?from=2025-03-01&to=2025-04-02").json["cost"]

    asked = send(MARCH)
    assert asked.status_code == 422
    assert {one["field"] for one in asked.json["problems"]} == {f"options.codes.{c}" for c in CODES}
    assert send(MARCH, options="{").status_code == 422
    assert script.send("GET", "/api/v1/records").json == []
    assert counts(send(MARCH, options=json.dumps({"codes": CODES})).json) == [2, 0, 0, 0]
    assert (counts(send(APRIL, preview="true").json), cost()) == ([1, 1, 0, 1], 30)
    assert (send({"file": (io.BytesIO(APRIL), "april.csv")}).json["removed"], cost()) == (1, 115)
    assert counts(send(script.send("GET", f"{SET}/export").data).json) == [0, 0, 2, 0]
    assert script.send("POST", f"{SET}/undo?number=1").status_code == 409
    assert (script.send("POST", f"{SET}/undo").json["undone"], cost()) == (2, 30)
    assert records.imports(database, "Depot")[0].author == "planner"
    assert script.send("GET", f"{SET}/figures?from=2025-03-02&to=2025-03-01").status_code == 422
    scenario = document(EXAMPLES["published"].scenario())
    updated = script.send("POST", f"{SET}/update", json={"scenario": scenario})
    assert updated.json["scenario"]["repair"] == scenario["repair"]
    assert send(b" " * 11_000_000).status_code == 422
    assert send(b" " * 30_000_001).status_code == 413
    assert script.send("DELETE", SET).json == []
    assert script.send("GET", f"{SET}/export").status_code == 404


def test_the_commands_feed_a_set(database, tmp_path, capsys, monkeypatch):
    def run(line):
        assert main(["records", *line.split()]) == 0
        return json.loads(capsys.readouterr().out or "null")

    monkeypatch.chdir(tmp_path)
    (tmp_path / "3.csv").write_bytes(MARCH)
    (tmp_path / "4.csv").write_bytes(APRIL)
    assert main(["records", "import", "Depot", "3.csv"]) == 2
    assert '--code "Z1=failure"' in capsys.readouterr().err
    run("import Depot 3.csv --code Z1=failure --code Z2=planned --group brake=Brakes")
    assert run("import Depot 4.csv") == {"added": 1, "changed": 1, "unchanged": 0, "rejected": 1}
    assert records.load(database, "Depot").records.components == ["Brakes"]
    records.correct_order(
        database,
        "Depot",
        int(records.load(database, "Depot").records.orders.ids[0]),
        {"cost": 1},
        "a",
    )
    run("export Depot -o out.xlsx")
    run("import Copy out.xlsx")
    assert run("figures Copy --from 2025-03-01 --to 2025-04-02")["cost"] == 101
    assert run("undo Depot")["file_name"] == "4.csv"
    run("delete Copy")
    assert [one["name"] for one in run("list")] == ["Depot"]


def test_the_page_previews_then_stores_what_was_previewed(host, database):
    planner = Client(host(), "planner")

    def preview(content, **request):
        sent = planner.call("upload", name="a.csv", content=base64.b64encode(content).decode())
        request |= {"file": {"name": "a.csv", "token": reply_of(sent)["token"]}, "into": "Depot"}
        reply = reply_of(planner.call("read-into-records", **request))
        return reply, request | reply["commands"]["args"]

    groups = [{"name": "Brakes", "keywords": ["brake"]}]
    choices = {f"codes.{code}": meaning for code, meaning in CODES.items()} | {"groups": groups}
    _reply, march = preview(MARCH, options=choices)
    assert records.listing(database) == []
    planner.call("store-records", **march)
    reply, april = preview(APRIL, fresh=True)
    assert reply["options"] == {"groups": groups}
    assert reply["changes"]["tables"][0]["table"]["rows"] == [["1", "Cost", "10.00", "15.00"]]
    records.enter_reading(database, "Depot", "A", 45_720.0, 5.0, "another")
    assert "error" in reply_of(planner.call("store-records", **april))
    assert "New: 1" in str(reply_of(planner.call("store-records", **preview(APRIL, fresh=True)[1])))
