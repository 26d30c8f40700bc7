"""Opening examples and files, and downloading the working scenario."""

from dashboard.access import Role
from dashboard.examples import EXAMPLES, FIRST_VISIT
from dashboard.files.scenario_file import (
    checked,
    document,
    file_name,
    read_scenario,
    write_scenario,
)
from dashboard.ui.actions import download, edit
from dashboard.ui.analysis import Analysis, AnySolved
from dashboard.ui.component import Json
from dashboard.ui.operations import operation, uploaded
from dashboard.wording.language import LANGUAGES, _, language, speaking
from dashboard.wording.problems import InputError
from models import Scenario


def example_draft(name: str) -> Json:
    origin = {"example": name, "language": language.get()}
    return {"doc": document(EXAMPLES[name].scenario()), "origin": origin}


def example_section(section: str, name: str | None = None) -> Json:
    """The named example's section, or else that of the first example which has it."""
    examples = [EXAMPLES[name]] if name else EXAMPLES.values()
    found = (document(example.scenario()) for example in examples)
    return next(scenario[section] for scenario in found if section in scenario)


def is_left_over(doc: Json, section: str) -> bool:
    """Whether it is still the first visit's example, in any language."""
    for code in LANGUAGES:
        with speaking(code):
            if doc.get(section) == document(EXAMPLES[FIRST_VISIT].scenario()).get(section):
                return True
    return False


def working_scenario(request: Json) -> Scenario:
    try:
        return checked(request["doc"], on_page=True)
    except InputError as error:
        raise InputError(_("Correct these inputs first:") + f"\n{error}") from None


def working_section(request: Json, analysis: Analysis) -> AnySolved:
    """Faults in the scenario's other sections do not stand in the way."""
    section = analysis.section
    scenario = working_scenario({"doc": {section: request["doc"][section]}})
    return analysis.solved(getattr(scenario, section), request["selected"].get(section, 0))


@operation("example", Role.GUEST)
def open_example(request: Json) -> Json:
    return {"open": example_draft(request["name"])}


@operation("example-section", Role.GUEST)
def load_example_section(request: Json) -> Json:
    section = request["section"]
    return edit({section: example_section(section, request.get("name"))})


@operation("section-template", Role.GUEST)
def download_section_template(request: Json) -> Json:
    section = request["section"]
    template = checked({section: example_section(section)})
    return download(file_name(section, "json"), write_scenario(template).encode())


@operation("open-file", Role.GUEST)
def open_file(request: Json) -> Json:
    name, content = uploaded(request)
    try:
        return {"open": {"doc": document(read_scenario(content)), "origin": {}}}
    except InputError as error:
        raise InputError(_("“{name}” was not opened.", name=name) + f"\n{error}") from None


@operation("download", Role.GUEST)
def download_scenario(request: Json) -> Json:
    scenario = working_scenario(request)
    return download(file_name(scenario.name, "json"), write_scenario(scenario).encode())
