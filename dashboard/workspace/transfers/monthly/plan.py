"""The plan that a month is held against: the approved one, or a scenario that is not."""

from dataclasses import dataclass

from dashboard import store
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import document
from dashboard.store import approvals, scenarios
from dashboard.wording.formats import Dated, listed, shortened
from dashboard.wording.language import _
from dashboard.workspace.comparison import Case
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.transfers.stored_sets import rests_on_set
from models import Scenario
from models.base import Json

SECTIONS = ("cycle", "schedule", "forecast")


@dataclass(frozen=True)
class Plan:
    """A scenario with its result document. `standing` says in words whether it is approved."""

    scenario: Scenario
    results: Json
    standing: str

    def doubts(self, name: str) -> list[str]:
        doc, found = document(self.scenario), []
        if not rests_on_set(doc, name, SECTIONS):
            found.append(_("This plan was not made from these records."))
        if any(left_over(doc, key).paths for key in SECTIONS if key in doc):
            found.append(_("Some of the plan's inputs are examples or placeholders."))
        return found


def plan_in_force(name: str) -> Plan | None:
    """The last approved of the plans that rest on the set, with its figures as they were signed."""
    database, found = store.configured(), []
    for approval in approvals.in_force(database):
        version, scenario = scenarios.load(database, approval.scenario, approval.version)
        if rests_on_set(document(scenario), name, SECTIONS):
            found.append((approval, version, scenario))
    if not found:
        return None
    approval, version, scenario = found[0]
    standing = _(
        "Plan in force: {plan}, approved by {approver} on {date}.",
        plan=version.title(),
        approver=approval.approver,
        date=Dated(approval.made_at.astimezone().date()),
    )
    if others := [one.title() for _approval, one, _scenario in found[1:]]:
        names = listed(others, 2, "; ")
        standing += " " + _("Also in force, but not in this report: {names}.", names=names)
    return Plan(scenario, approvals.signed(database, approval).results, standing)


def unapproved(scenario: Scenario) -> Plan:
    """A scenario that is solved now."""
    others = {key: None for key in ANALYSES if key not in SECTIONS}
    case = Case.of(scenario.name, scenario.model_copy(update=others))
    results = {key: one.results.model_dump(mode="json") for key, one in case.sections.items()}
    name = shortened(scenario.name, 60) or _("(no name)")
    standing = _("Compared with “{name}”, a draft that is not approved.", name=name)
    return Plan(scenario, results, standing)
