"""Approval on the page: a version's standing, and the dialog in which it is decided."""

from collections.abc import Sequence
from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.scenario_file import file_name
from dashboard.store import approvals, scenarios
from dashboard.store.approvals import Approval
from dashboard.store.scenarios import Version
from dashboard.ui import blocks
from dashboard.ui.actions import download, notice, server_action
from dashboard.ui.answer import Verdict
from dashboard.ui.operations import operation
from dashboard.ui.people import person
from dashboard.ui.requests import Draft, Origin, Request
from dashboard.ui.views import ask, entry, view
from dashboard.wording.formats import exact, moment
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from dashboard.workspace import signing
from dashboard.workspace.report import Cover, Report
from dashboard.workspace.report.contents import personal
from models.base import Json


class StandingRequest(Request):
    origin: Origin = Origin()


class VersionRequest(Request):
    scenario: str
    version: int


class DecisionAnswers(Request):
    note: str = ""
    author: str = ""
    organisation: str = ""


class DialogRequest(VersionRequest, Draft):
    """`answers` are what was typed before the dialog was left to read the paper."""

    answers: DecisionAnswers = DecisionAnswers()


class DecisionRequest(VersionRequest):
    answers: DecisionAnswers


class SignedRequest(Request):
    scenario: str
    number: int


def standing(version: Version, decisions: Sequence[Approval]) -> Verdict:
    """Where a version stands, given its scenario's decisions, the newest first."""
    last = next((one.decision for one in decisions if one.version == version.number), None)
    if version.in_force:
        return Verdict(_("In force"), "good")
    if version.awaits_approval:
        return Verdict(_("Awaits approval"), "warning")
    if last == "returned":
        return Verdict(_("Returned"), "bad")
    return Verdict(_("No longer in force") if last else _("Draft"))


def actions(version: Version) -> list[Json]:
    """The button that opens a version's approval dialog."""
    decides = version.awaits_approval and caller().role >= Role.APPROVER
    label = _("Approve or return") if decides else _("Approval")
    at = {"scenario": version.scenario, "version": version.number}
    return [server_action(label, "approval-dialog", primary=decides, **at)]


def decisions_table(decisions: Sequence[Approval]) -> Json:
    columns = [_("Version"), _("Decision"), _("Approver"), _("Date"), _("Note")]
    rows = [
        [exact(one.version), _outcome(one), one.approver, moment(one.made_at), one.note]
        for one in decisions
    ]
    papers = [
        [signing.signed_pdf_action(one)] if one.decision == "approved" else [] for one in decisions
    ]
    return blocks.with_buttons(Table(_("Approvals and returns"), columns, rows), papers)


def _outcome(decision: Approval) -> Verdict:
    if decision.decision == "returned":
        return Verdict(_("Returned"), "bad")
    return Verdict(_("In force"), "good") if decision.in_force else Verdict(_("No longer in force"))


@operation("standing", Role.GUEST, long=False)
def show_standing(request: StandingRequest) -> Json:
    """The header's mark for the saved version that is open, and for it once it is edited."""
    key, number = request.origin.scenario, request.origin.version
    with suppress(InputError):
        if key and number and caller().role >= Role.VIEWER:
            version = signing.saved_version(key, number)
            found = standing(version, approvals.history(store.configured(), key))
            return {
                "saved": blocks.verdict(found),
                "edited": blocks.verdict(Verdict(_("Draft"))),
                "action": actions(version)[0],
            }
    return {}


@operation("approval-dialog", Role.VIEWER, long=False)
def approval_dialog(request: DialogRequest) -> Json:
    """Say where a version stands, and offer what the caller may do about it."""
    version = signing.saved_version(request.scenario, request.version)
    decisions = approvals.history(store.configured(), version.scenario)
    who, at = caller(), {"scenario": version.scenario, "version": version.number}
    said, entries, offered = [_standing_text(version, decisions)], [], []
    if request.baseline and request.origin == Origin.model_validate(at):
        said.append(_("Your unsaved changes are not part of it."))
    if not version.in_force and who.role >= Role.APPROVER:
        if signing.is_own(version):
            said.append(signing.own_version_text())
        else:
            said.append(_("Read its decision paper before you decide."))
            entries = _decision_entries(request.answers)
            offered = [
                server_action(_("Approve"), "approve", primary=True, **at),
                server_action(_("Return to the author"), "return-version", primary=False, **at),
            ]
    if not (version.in_force or version.awaits_approval) and who.role >= Role.PLANNER:
        label = _("Send for approval")
        offered.append(server_action(label, "send-for-approval", primary=not offered, **at))
    if not version.in_force:
        read = server_action(_("Read its decision paper"), "draft-pdf", primary=False, **at)
        offered.insert(0, read)
    shown = []
    if decisions:
        shown.append({"kind": "group", "look": "decisions", "blocks": [decisions_table(decisions)]})
    title = _("Approval: {name}", name=version.title())
    return ask(title, entries, *offered, text=" ".join(said), shown=shown)


def _standing_text(version: Version, decisions: Sequence[Approval]) -> str:
    saved = _(
        "Saved by {author}, {time}.", author=person(version.author), time=moment(version.saved_at)
    )
    current = next((one.version for one in decisions if one.in_force), None)
    if version.in_force:
        return f"{saved} " + _("It is in force.")
    if current is None:
        return f"{saved} " + _("No version of this scenario is in force.")
    return f"{saved} " + _("Once approved, it replaces version {number}.", number=current)


def _decision_entries(typed: DecisionAnswers) -> list[Json]:
    """The name starts empty: the one that the browser remembers is the author's."""
    return [
        entry("note", _("Note: on what terms, or what to mend"), typed.note, kind="lines"),
        *([entry("author", _("Approver's name"), typed.author)] if caller().personal else []),
        entry("organisation", _("Organisation"), typed.organisation) | {"lasting": True},
    ]


def _approver(answers: DecisionAnswers) -> str:
    if caller().personal and not personal(answers.author.strip()):
        raise InputError(_("Type your name: the decision bears it."))
    return signing.own_name(answers.author)


@operation("approve", Role.APPROVER, long=True)
def approve(request: DecisionRequest) -> Json:
    answers, name = request.answers, _approver(request.answers)
    signing.approve(request.scenario, request.version, name, answers.note, answers.organisation)
    return _done(
        _("Version {number} is in force. Its figures and its PDF are kept.", number=request.version)
    )


@operation("return-version", Role.APPROVER, long=False)
def return_version(request: DecisionRequest) -> Json:
    name = _approver(request.answers)
    signing.send_back(request.scenario, request.version, name, request.answers.note)
    return _done(_("Version {number} is returned with your note.", number=request.version))


@operation("send-for-approval", Role.PLANNER, long=False)
def send_for_approval(request: VersionRequest) -> Json:
    approvals.send(store.configured(), signing.saved_version(request.scenario, request.version))
    return _done(_("Version {number} awaits approval.", number=request.version))


def _done(text: str) -> Json:
    return {"decided": True, **view("scenarios"), **notice(text)}


@operation("draft-pdf", Role.VIEWER, long=True)
def download_draft(request: DialogRequest) -> Json:
    """Download a version's paper, and bring its dialog back for the decision."""
    version, scenario = scenarios.load(store.configured(), request.scenario, request.version)
    report = Report.of(scenario, Cover.of(**version.stamp()))
    paper = download(file_name(version.title(), "pdf"), signing.paper(report, scenario))
    return paper | approval_dialog(request)


@operation("signed-pdf", Role.VIEWER, long=False)
def download_signed(request: SignedRequest) -> Json:
    database = store.configured()
    approval = approvals.numbered(database, request.scenario, request.number)
    title = signing.saved_version(approval.scenario, approval.version).title()
    return download(file_name(title, "pdf"), approvals.signed(database, approval).pdf)
