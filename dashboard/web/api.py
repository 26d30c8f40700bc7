"""/api/v1. Each endpoint's description gives its route, its role and its part of the OpenAPI."""

from typing import Annotated, Literal

from flask import Flask
from pydantic import Field, RootModel

from dashboard import jobs, store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import results_of
from dashboard.store import scenarios
from dashboard.store.scenarios import Version
from dashboard.web import records_api
from dashboard.web.endpoint import Endpoint
from dashboard.wording.language import using_language
from dashboard.workspace.comparison import Case
from dashboard.workspace.report import Cover, Report, report_file
from models import Results, Scenario
from models.base import Count, Document, Name, Remark

ROOT = "/api/v1"


class NewScenario(Document):
    scenario: Scenario
    note: Remark = ""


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
    return OneVersion(scenarios.create(store.configured(), body.scenario, caller().name, body.note))


def read_scenario(query: Which, key: str) -> Saved:
    """Read a saved scenario."""
    version, scenario = scenarios.load(store.configured(), key, query.version)
    return Saved(version=version, scenario=scenario)


def list_versions(_query: Document, key: str) -> Versions:
    """A scenario's versions, the newest first."""
    return Versions(scenarios.history(store.configured(), key))


def save_version(body: NewVersion, key: str) -> OneVersion:
    """Save a new version. The answer is 409 if `base` is no longer the latest."""
    return OneVersion(
        scenarios.save(store.configured(), key, body.base, body.scenario, caller().name, body.note)
    )


def read_report(query: Reporting, key: str) -> bytes:
    """A saved scenario's report, as a PDF or a workbook."""
    version, scenario = scenarios.load(store.configured(), key, query.version)
    cover = Cover.of(**version.stamp(), organisation=query.organisation, comment=query.comment)
    with using_language(query.lang):
        baseline = None
        if query.baseline is not None:
            before, inputs = scenarios.load(store.configured(), key, query.baseline)
            baseline = Case.of(before.title(), inputs)
        return report_file(Report.of(scenario, cover, baseline), query.format)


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
    *records_api.ENDPOINTS,
]


def register(server: Flask) -> dict[str, Role]:
    """Gives the role that each endpoint needs."""
    for one in ENDPOINTS:
        server.add_url_rule(ROOT + one.path, one.work.__name__, one.serve, methods=[one.method])
    return {one.work.__name__: one.needs for one in ENDPOINTS}
