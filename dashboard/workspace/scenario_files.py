"""Opening examples and files, and downloading the working scenario."""

from dashboard.access import Role
from dashboard.files.scenario_file import (
    checked,
    document,
    file_name,
    read_scenario,
    write_scenario,
)
from dashboard.files.writing import workbook
from dashboard.ui.actions import download, edit, open_scenario
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, UploadedFile
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import EXAMPLES, TEMPLATES, example_section
from dashboard.workspace.left_over.marks import example_copy, for_keeping, marked
from models import Scenario
from models.base import Json


class ExampleRequest(Request):
    name: str


class SectionRequest(Request):
    """A section, and the example to take it from: by default the first that has it."""

    section: str
    name: str | None = None


class TemplateRequest(Request):
    kind: str


class FileRequest(Request):
    file: UploadedFile


def example_draft(name: str) -> Json:
    origin = {"example": name, "language": language.get()}
    return {"doc": marked(document(EXAMPLES[name].scenario())), "origin": origin}


def as_saved(scenario: Scenario) -> Scenario:
    """The scenario as it is saved or downloaded."""
    return checked(for_keeping(document(scenario)))


@operation("example", Role.GUEST)
def open_example(request: ExampleRequest) -> Json:
    return {"open": example_draft(request.name)}


@operation("example-section", Role.GUEST)
def load_example_section(request: SectionRequest) -> Json:
    section = request.section
    inputs = example_section(section, request.name)
    return edit({section: inputs, f"{FROM_EXAMPLE}.{section}": example_copy(section, inputs)})


@operation("section-template", Role.GUEST)
def download_section_template(request: SectionRequest) -> Json:
    section = request.section
    template = checked({section: example_section(section)})
    return download(file_name(section, "json"), write_scenario(template).encode())


@operation("open-file", Role.GUEST)
def open_file(request: FileRequest) -> Json:
    name, content = request.file.name, request.file.read()
    try:
        return open_scenario(marked(document(read_scenario(content))))
    except InputError as error:
        raise InputError(_("“{name}” was not opened.", name=name) + f"\n{error}") from None


@operation("download", Role.GUEST)
def download_scenario(request: Draft) -> Json:
    scenario = as_saved(request.working_scenario())
    return download(file_name(scenario.name, "json"), write_scenario(scenario).encode())


@operation("template", Role.GUEST)
def download_template(request: TemplateRequest) -> Json:
    table = TEMPLATES[request.kind]()
    return download(file_name(table.title, "xlsx"), workbook([table]))
