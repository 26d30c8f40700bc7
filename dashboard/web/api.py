"""/api/v1. Each endpoint's description gives its route, its role and its part of the OpenAPI."""

from typing import Annotated, Literal

from flask import Flask
from pydantic import Field, RootModel

from dashboard import jobs, store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import results_of
from dashboard.store import approvals, scenarios
from dashboard.store.scenarios import Version
from dashboard.web import approvals_api, records_api
from dashboard.web.endpoint import Endpoint
from dashboard.wording.language import using_language
from dashboard.workspace import signing
from dashboard.workspace.comparison import Case
from dashboard.workspace.report import Cover, Report, report_file
from models import Results, Scenario
from models.base import Count, Document, Name, Remark

ROOT = "/api/v1"


class NewScenario(Document):
    scenario: Scenario
    note: Remark = ""
    for_approval: Annotated[bool, Field(description="Send it for approval at once.")] = False


class NewVersion(NewScenario):
    base: Annotated[Count, Field(description="The version that this one was made from.")]


class Saved(Document):
    version: Version
    scenario: Scenario


class Versions(RootModel[list[Version]]):
    pass


class OneVersion(RootModel[Version]):
    pass


class Search(Document):
    search: Name = ""


class Which(Document):
    version: Annotated[int | None, Field(description="By default the latest.")] = None


class Reporting(Which):
    format: Literal["pdf", "xlsx"] = "pdf"
    lang: Literal["en", "pl"] = "en"
    organisation: Name = ""
    comment: Remark = ""
    baseline: Annotated[int | None, Field(description="Another version, to compare with.")] = None


def solve_scenario(scenario: Scenario) -> Results:
    """Solve a scenario. Nothing is stored."""
    for section, analysis in ANALYSES.items():
        if (inputs := getattr(scenario, section)) and analysis.is_long(inputs):
            jobs.declare_long()
    return results_of(scenario)


def list_scenarios(query: Search) -> Versions:
    """The latest version of each saved scenario."""
    return Versions(scenarios.listing(store.configured(), query.search))


def create_scenario(body: NewScenario) -> OneVersion:
    """Save a new scenario."""
    saved = scenarios.create(store.configured(), body.scenario, caller().name, body.note)
    return _sent(saved, body)


def read_scenario(query: Which, key: str) -> Saved:
    """Read a saved scenario."""
    version, scenario = scenarios.load(store.configured(), key, query.version)
    return Saved(version=version, scenario=scenario)


def list_versions(_query: Document, key: str) -> Versions:
    """A scenario's versions, the newest first."""
    return Versions(scenarios.history(store.configured(), key))


def save_version(body: NewVersion, key: str) -> OneVersion:
    """Save a new version. The answer is 409 if `base` is no longer the latest."""
    database, author = store.configured(), caller().name
    return _sent(scenarios.save(database, key, body.base, body.scenario, author, body.note), body)


def _sent(saved: Version, body: NewScenario) -> OneVersion:
    return OneVersion(approvals.send(store.configured(), saved) if body.for_approval else saved)


def read_report(query: Reporting, key: str) -> bytes:
    """A saved scenario's report, as a PDF or a workbook. It is a draft unless it is in force."""
    version, scenario = scenarios.load(store.configured(), key, query.version)
    if approval := signing.in_force(key, version.number):
        signed = approvals.signed(store.configured(), approval)
        more = query.organisation or query.comment or query.baseline is not None
        if (query.format, query.lang) == ("pdf", signed.language) and not more:
            return signed.pdf
    cover = Cover.of(**version.stamp(), organisation=query.organisation, comment=query.comment)
    with using_language(query.lang):
        baseline = None
        if query.baseline is not None:
            before, inputs = scenarios.load(store.configured(), key, query.baseline)
            baseline = Case.of(before.title(), inputs)
        report = signing.with_approval(Report.of(scenario, cover, baseline), key)
        return report_file(report, query.format)


ENDPOINTS = [
    Endpoint("POST", "/solve", Role.GUEST, solve_scenario, Scenario, Results),
    Endpoint("GET", "/scenarios", Role.VIEWER, list_scenarios, Search, Versions),
    Endpoint("POST", "/scenarios", Role.PLANNER, create_scenario, NewScenario, OneVersion, 201),
    Endpoint("GET", "/scenarios/<key>", Role.VIEWER, read_scenario, Which, Saved),
    Endpoint("GET", "/scenarios/<key>/versions", Role.VIEWER, list_versions, Document, Versions),
    Endpoint(
        "POST", "/scenarios/<key>/versions", Role.PLANNER, save_version, NewVersion, OneVersion, 201
    ),
    Endpoint("GET", "/scenarios/<key>/report", Role.VIEWER, read_report, Reporting, None),
    *approvals_api.ENDPOINTS,
    *records_api.ENDPOINTS,
]


def register(server: Flask) -> dict[str, Role]:
    """Gives the role that each endpoint needs."""
    for one in ENDPOINTS:
        server.add_url_rule(ROOT + one.path, one.work.__name__, one.serve, methods=[one.method])
    return {one.work.__name__: one.needs for one in ENDPOINTS}
