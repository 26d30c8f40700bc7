"""Approving or returning a saved version, and which reports may bear an approval."""

import datetime
import json
from dataclasses import replace

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import document
from dashboard.store import approvals, scenarios
from dashboard.store.approvals import Approval, Signed
from dashboard.store.scenarios import NotFoundError, Version
from dashboard.store.schema import now
from dashboard.ui.actions import server_action
from dashboard.ui.requests import Origin
from dashboard.ui.views import entry
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import is_first_example
from dashboard.workspace.left_over.marks import marked
from dashboard.workspace.report import Cover, Report, report_file
from dashboard.workspace.report.contents import personal
from models import Results, Scenario
from models.base import Json


class OwnVersionError(InputError):
    """On a shared server nobody decides on their own version."""


def approve(key: str, number: int, approver: str, note: str, organisation: str = "") -> Approval:
    """Put a version in force, and keep its results and its PDF, in the present language."""
    database = store.configured()
    version, scenario = scenarios.load(database, key, number)
    _check_may_decide(version)
    scenarios.check_signature(approver, note)
    made_at = now()
    signature = _signature(approver, made_at, note)
    cover = Cover.of(**version.stamp(), **signature, organisation=organisation)
    report = Report.of(scenario, cover)
    if unanswered := report.case.unanswered():
        pages = ", ".join(unanswered)
        raise InputError(
            _("This version has no results for: {pages}. Return it to its author.", pages=pages)
        )
    signed = Signed(_results(report, scenario.format), paper(report, scenario), language.get())
    return approvals.decide(database, version, approver, made_at, note, signed)


def paper(report: Report, scenario: Scenario) -> bytes:
    """The PDF to sign. It leaves out the pages that still hold the first visit's example."""
    doc = marked(document(scenario))
    own = [section for section in report.case.sections if not is_first_example(doc, section)]
    return report_file(report.of_only(own) if own else report, "pdf")


def send_back(key: str, number: int, approver: str, note: str) -> Approval:
    """Return a version to its author. The one in force stays so."""
    version = saved_version(key, number)
    _check_may_decide(version)
    if not note.strip():
        raise InputError(_("Say in the note why you return it, so that its author can mend it."))
    return approvals.decide(store.configured(), version, approver, now(), note, None)


def saved_version(key: str, number: int) -> Version:
    for version in scenarios.history(store.configured(), key):
        if version.number == number:
            return version
    raise NotFoundError


def is_own(version: Version) -> bool:
    """Whether the caller must leave this version to another approver."""
    who = caller()
    return not who.personal and approvals.is_own(store.configured(), version, who.name)


def own_version_text() -> str:
    return _(
        "You saved this version, or first saved its inputs, so another approver must decide on it."
    )


def in_force(key: str | None, number: int | None) -> Approval | None:
    """The approval that holds this version in force, if there is one and the caller may see it."""
    if not key or caller().role < Role.VIEWER:
        return None
    try:
        decisions = approvals.history(store.configured(), key)
    except InputError:
        return None
    return next((one for one in decisions if one.in_force and one.version == number), None)


def with_approval(report: Report, key: str | None) -> Report:
    """The report with its approval, if it is of the unedited version in force.

    It stays a draft if this release computes other figures than those that were signed.
    """
    approval = None if report.cover.edited else in_force(key, report.cover.version)
    if approval is None:
        return report
    kept = approvals.signed(store.configured(), approval).results
    found = _results(report, kept["format"])
    if any(kept.get(section) != found.get(section) for section in ANALYSES):
        return report
    signature = _signature(approval.approver, approval.made_at, approval.note)
    return replace(report, cover=report.cover.model_copy(update=signature))


def signed_pdf_action(approval: Approval) -> Json:
    at = {"scenario": approval.scenario, "number": approval.number}
    return server_action(_("Signed PDF"), "signed-pdf", primary=False, **at)


def offers(origin: Origin) -> list[Json]:
    """The button for the signed PDF, if the working scenario came from the version in force."""
    approval = in_force(origin.scenario, origin.version)
    return [signed_pdf_action(approval)] if approval else []


def name_entry(label: str, name: str) -> Json:
    """An input for the user's name. In personal mode the browser keeps it from day to day."""
    return entry("author", label, personal(name)) | {
        "remembered": True,
        "lasting": caller().personal,
    }


def own_name(typed: str) -> str:
    """The name that the caller's work bears. Only in personal mode is it theirs to type."""
    who = caller()
    return (who.personal and typed.strip()) or who.name


def _check_may_decide(version: Version) -> None:
    if is_own(version):
        raise OwnVersionError(own_version_text())
    approvals.check_undecided(store.configured(), version)


def _signature(approver: str, made_at: datetime.datetime, note: str) -> Json:
    return {"approver": approver, "approved_on": made_at.astimezone().date(), "approval_note": note}


def _results(report: Report, scenario_format: int) -> Json:
    """The result document, from the very figures that the report prints."""
    solved = {section: one.results for section, one in report.case.sections.items()}
    about = {"format": scenario_format, "name": report.case.name}
    results = Results.model_validate(about | dict.fromkeys(ANALYSES) | solved)
    found: Json = json.loads(results.model_dump_json())
    return found
