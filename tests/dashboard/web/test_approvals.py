import base64
from dataclasses import replace

import pytest

from dashboard.files.scenario_file import document
from dashboard.store import accounts, approvals, scenarios
from dashboard.workspace import comparison
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.left_over.marks import marked
from tests.dashboard.web.client import PASSWORD, Client, reply_of
from tests.pdfs import pdf_pages

TRAM, OTHER = EXAMPLES["tram"].scenario(), EXAMPLES["tram-pantograph"].scenario()

pytestmark = pytest.mark.usefixtures("moved")


def text_of(pdf):
    return " ".join(pdf_pages(pdf)).lower()


@pytest.fixture
def key(database):
    """A scenario with two versions by the planner, and an approver to decide on them."""
    accounts.add(database, "Director", "approver", PASSWORD)
    key = scenarios.create(database, TRAM, "planner").scenario
    scenarios.save(database, key, 1, OTHER, "planner")
    return key


@pytest.fixture
def api(host, database, key):
    client = Client(host(), Authorization=f"Bearer {accounts.new_token(database, 'director')}")
    return lambda path, **body: client.send(
        "POST" if body else "GET", f"/api/v1/scenarios/{key}{path}", json=body or None
    )


def test_what_was_signed_is_kept_whatever_is_computed_later(api, host, monkeypatch):
    made = api("/approvals", version=1, note="For two years")
    assert (made.status_code, made.json["approver"], made.json["in_force"]) == (201, "director", 1)
    assert [one["in_force"] for one in api("/versions").json] == [False, True]
    signed, results = api("/approvals/1/report").data, api("/approvals/1/results").json
    assert results == Client(host()).send("POST", "/api/v1/solve", json=document(TRAM)).json
    for pdf in (signed, api("/report?version=1&comment=Again").data):
        assert ("for two years" in text_of(pdf), "draft" in text_of(pdf)) == (True, False)
    assert "draft" in text_of(api("/report").data)

    solved = comparison.solved_section

    def otherwise(*given, **more):
        found = solved(*given, **more)
        return replace(found, results=found.results.model_copy(update={"rt": 1.0}))

    monkeypatch.setattr(comparison, "solved_section", otherwise)
    assert api("/report?version=1").data == signed
    assert "draft" in text_of(api("/report?version=1&comment=Again").data)
    assert api("/approvals", version=2).status_code == 201
    assert [one["in_force"] for one in api("/approvals").json] == [True, False]
    assert (api("/approvals/1/report").data, api("/approvals/1/results").json) == (signed, results)


def test_a_wrong_decision_is_refused_and_stores_nothing(api):
    sent = api("/versions", scenario=document(TRAM), base=2, for_approval=True).json
    assert (sent["author"], sent["awaits_approval"]) == ("director", True)
    assert api("/approvals", version=3).status_code == 403
    assert api("/approvals", version=9).status_code == 404
    assert api("/approvals", version=1, note="\0").status_code == 422
    assert api("/approvals", version=1, decision="returned").status_code == 422
    assert api("/approvals").json == []
    assert api("/approvals", version=1, decision="returned", note="Too dear").status_code == 201
    for path in ("1/report", "2/report", "x/results"):
        assert api(f"/approvals/{path}").status_code == 404


def test_on_the_page_a_version_is_sent_approved_marked_and_kept(host, database, key):
    app, at = host(), {"scenario": key, "version": 3}
    planner, director = Client(app, "planner"), Client(app, "director")
    draft = {"doc": marked(document(TRAM)), "origin": at}
    answers = {"name": TRAM.name, "author": "someone else"}
    sent = draft | {"origin": at | {"version": 2}, "answers": answers, "for_approval": True}
    planner.call("save", **sent)
    assert [(one.number, one.author) for one in approvals.awaiting(database)] == [(3, "planner")]
    to_read = reply_of(director.call("draft-pdf", **at))["download"]["content"]
    assert "draft" in text_of(base64.b64decode(to_read))
    assert "Only an approver" in planner.call("approve", **at, answers={}).json["error"]
    director.call("approve", **at, answers={"author": "someone else"})
    assert approvals.in_force(database)[0].approver == "director"
    assert reply_of(planner.call("standing", origin=at))["saved"]["text"] == "In force"
    scenarios.save(database, key, 3, OTHER, "planner")
    assert b"version 3 (in force)" in planner.call("compare", doc=draft["doc"]).data
    rows = reply_of(planner.call("scenarios"))["cards"][0][1]["rows"]
    assert [(row[1], row[2]["text"]) for row in rows] == [("4", "Draft"), ("3", "In force")]
    for client, confirmed in ((planner, True), (director, False)):
        refusal = client.call("set-deleted", scenario=key, deleted=True, confirmed=confirmed)
        assert "only an approver" in reply_of(refusal)["error"]

    asked = reply_of(planner.call("report-dialog", **draft))["ask"]
    answers = {one["key"]: one["value"] for one in asked["entries"]}
    for doc, is_draft in ((draft["doc"], False), (marked(document(OTHER)), True)):
        report = planner.call("report", doc=doc, origin=at, answers=answers, ending="pdf")
        pdf = base64.b64decode(reply_of(report)["download"]["content"])
        assert ("draft" in text_of(pdf)) == is_draft


def test_in_personal_mode_one_approves_ones_own_under_the_name_typed(host, database):
    me, answers = Client(host(on_loopback=True)), {"name": "Plan", "author": "Depot manager"}
    origin = reply_of(me.call("save", doc=document(TRAM), answers=answers))["saved"]["origin"]
    me.call("approve", **origin, answers=answers)
    (version,), (approval,) = scenarios.in_force(database), approvals.in_force(database)
    assert version.author == approval.approver == "Depot manager"
