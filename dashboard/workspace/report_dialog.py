"""The Report button, which makes the decision paper or a workbook."""

from contextlib import suppress
from typing import Literal

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import document, file_name
from dashboard.store import scenarios
from dashboard.ui.actions import download, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Origin, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.language import LANGUAGES, _, language, using_language
from dashboard.wording.problems import InputError
from dashboard.workspace import signing, sources
from dashboard.workspace.examples import is_first_example
from dashboard.workspace.left_over.marks import for_keeping, marked
from dashboard.workspace.report import Cover, Report, report_file
from dashboard.workspace.report.contents import COVER_WORDS, personal
from models import Scenario
from models.base import Json


class ReportAnswers(Request):
    sections: list[str]
    language: str
    author: str
    organisation: str
    comment: str
    baseline: str


class ReportRequest(Draft):
    answers: ReportAnswers
    ending: Literal["pdf", "xlsx"]
    one_page: bool = False


@operation("report-dialog", Role.GUEST)
def report_dialog(request: Draft) -> Json:
    baselines = {"": _("(none)")} | sources.choices(request.origin.scenario)
    del baselines[sources.WORKING]
    scenario = request.working_scenario()
    author = _provenance(scenario, request.origin).get("author", caller().name)
    given = {key: one.title for key, one in ANALYSES.items() if getattr(scenario, key)}
    own = [key for key in given if not is_first_example(request.doc, key)] or list(given)
    return ask(
        _("Decision paper"),
        [
            entry("sections", _("Include"), own, given, kind="ticks"),
            entry("language", _("Language"), language.get(), LANGUAGES),
            signing.name_entry(_(COVER_WORDS["author"]), personal(author)),
            entry("organisation", _(COVER_WORDS["organisation"])) | {"lasting": True},
            entry("comment", _(COVER_WORDS["comment"]), kind="lines") | {"remembered": True},
            entry("baseline", _("Show the changes against"), "", baselines),
        ],
        server_action(_("Whole paper (PDF)"), "report", primary=True, ending="pdf", one_page=False),
        server_action(_("One-page paper (PDF)"), "report", ending="pdf", one_page=True),
        server_action(_("Workbook"), "report", ending="xlsx", one_page=False),
        *signing.offers(request.origin),
    )


def _with_marks(scenario: Scenario) -> Json:
    """A scenario in a form to compare, since opening one marks its example values unasked."""
    # The marks alone raise the format.
    return for_keeping(marked(document(scenario))) | {"format": None}


def _provenance(scenario: Scenario, origin: Origin) -> Json:
    """The cover's version, with its author and date only if the scenario is as it was saved."""
    with suppress(InputError):
        if origin.scenario and caller().role >= Role.VIEWER:
            version, saved = scenarios.load(store.configured(), origin.scenario, origin.version)
            if _with_marks(saved) != _with_marks(scenario):
                return {"version": version.number, "edited": True}
            return version.stamp()
    return {}


@operation("report", Role.GUEST, long=True)
def download_report(request: ReportRequest) -> Json:
    answers, scenario = request.answers, request.working_scenario()
    ending = request.ending
    typed = {key: getattr(answers, key) for key in COVER_WORDS}
    cover = Cover.of(**_provenance(scenario, request.origin) | typed)
    with using_language(answers.language if answers.language in LANGUAGES else language.get()):
        baseline = sources.case(answers.baseline, request) if answers.baseline else None
        whole = signing.with_approval(Report.of(scenario, cover, baseline), request.origin.scenario)
        report = whole.of_only(answers.sections)
        content = report_file(report, ending, one_page=request.one_page)
    return download(file_name(scenario.name, ending), content)
