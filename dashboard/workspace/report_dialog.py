"""The Report button."""

from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.analyses import ANALYSES
from dashboard.files.scenario_file import file_name
from dashboard.store import scenarios
from dashboard.ui.actions import asks, download
from dashboard.ui.component import Json
from dashboard.ui.operations import operation
from dashboard.ui.views import ask, entry
from dashboard.wording.language import LANGUAGES, _, language, speaking
from dashboard.wording.problems import InputError
from dashboard.workspace import sources
from dashboard.workspace.report import Cover, Report, report_file
from dashboard.workspace.report.contents import COVER_WORDS
from dashboard.workspace.scenario_files import is_left_over, working_scenario
from models import Scenario


@operation("report-dialog", Role.GUEST)
def report_dialog(request: Json) -> Json:
    baselines = {"": _("(none)")} | sources.choices(request["origin"].get("scenario"))
    del baselines[sources.WORKING]
    scenario = working_scenario(request)
    author = _provenance(scenario, request["origin"]).get("author", caller().name)
    given = {key: one.title for key, one in ANALYSES.items() if getattr(scenario, key)}
    own = [key for key in given if not is_left_over(request["doc"], key)] or list(given)
    return ask(
        _("Report"),
        [
            entry("sections", _("Include"), own, given, kind="ticks"),
            entry("language", _("Language"), language.get(), LANGUAGES),
            entry("author", _(COVER_WORDS["author"]), author),
            entry("organisation", _(COVER_WORDS["organisation"])) | {"remembered": True},
            entry("comment", _(COVER_WORDS["comment"]), kind="lines") | {"remembered": True},
            entry("baseline", _("Show the changes against"), "", baselines),
        ],
        asks(_("Whole PDF"), "report", primary=True, ending="pdf", one_page=False),
        asks(_("One-page PDF"), "report", ending="pdf", one_page=True),
        asks(_("Workbook"), "report", ending="xlsx", one_page=False),
    )


def _provenance(scenario: Scenario, origin: Json) -> Json:
    """A report bears a version's author and date only if it equals what the store has."""
    with suppress(InputError):
        if "scenario" in origin and caller().role >= Role.VIEWER:
            version, saved = scenarios.load(
                store.configured(), origin["scenario"], origin["version"]
            )
            if saved != scenario:
                return {"version": version.number, "edited": True}
            return version.stamp()
    return {}


@operation("report", Role.GUEST, long=True)
def download_report(request: Json) -> Json:
    answers, scenario = request["answers"], working_scenario(request)
    ending = "xlsx" if request["ending"] == "xlsx" else "pdf"
    typed = {key: answers[key] for key in COVER_WORDS}
    cover = Cover.of(**_provenance(scenario, request["origin"]) | typed)
    with speaking(answers["language"] if answers["language"] in LANGUAGES else language.get()):
        baseline = sources.case(answers["baseline"], request) if answers["baseline"] else None
        report = Report.of(scenario, cover, baseline).of_only(answers["sections"])
        content = report_file(report, ending, one_page=request["one_page"])
    return download(file_name(scenario.name, ending), content)
