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
from dashboard.ui.actions import download, edit
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, UploadedFile
from dashboard.wording.language import LANGUAGES, _, language, using_language
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import EXAMPLES, FIRST_VISIT, TEMPLATES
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
    return {"doc": document(EXAMPLES[name].scenario()), "origin": origin}


def example_section(section: str, name: str | None = None) -> Json:
    """The named example's section, or else that of the first example which has it."""
    examples = [EXAMPLES[name]] if name else EXAMPLES.values()
    found = (document(example.scenario()) for example in examples)
    return next(scenario[section] for scenario in found if section in scenario)


def is_left_over(doc: Json, section: str) -> bool:
    """Whether it is still the first visit's example, in any language."""
    for code in LANGUAGES:
        with using_language(code):
            if doc.get(section) == document(EXAMPLES[FIRST_VISIT].scenario()).get(section):
                return True
    return False


@operation("example", Role.GUEST)
def open_example(request: ExampleRequest) -> Json:
    return {"open": example_draft(request.name)}


@operation("example-section", Role.GUEST)
def load_example_section(request: SectionRequest) -> Json:
    section = request.section
    return edit({section: example_section(section, request.name)})


@operation("section-template", Role.GUEST)
def download_section_template(request: SectionRequest) -> Json:
    section = request.section
    template = checked({section: example_section(section)})
    return download(file_name(section, "json"), write_scenario(template).encode())


@operation("open-file", Role.GUEST)
def open_file(request: FileRequest) -> Json:
    name, content = request.file.name, request.file.read()
    try:
        return {"open": {"doc": document(read_scenario(content)), "origin": {}}}
    except InputError as error:
        raise InputError(_("“{name}” was not opened.", name=name) + f"\n{error}") from None


@operation("download", Role.GUEST)
def download_scenario(request: Draft) -> Json:
    scenario = request.working_scenario()
    return download(file_name(scenario.name, "json"), write_scenario(scenario).encode())


@operation("template", Role.GUEST)
def download_template(request: TemplateRequest) -> Json:
    table = TEMPLATES[request.kind]()
    return download(file_name(table.title, "xlsx"), workbook([table]))
