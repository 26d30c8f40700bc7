"""The scenarios and templates that ship with Ramplan, gathered from the features."""

from dataclasses import dataclass

from dashboard.features.catalogue import FEATURES
from dashboard.files.scenario_file import document
from dashboard.ui.feature import PUBLISHED, ExampleName
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.wording.language import LANGUAGES, _, using_language
from dashboard.workspace.left_over.marks import example_copy, left_over
from models import Scenario
from models.base import Json

FIRST_VISIT = PUBLISHED.key


@dataclass(frozen=True)
class Example:
    """A scenario with a section from each feature that has one under this name."""

    name: ExampleName

    @property
    def title(self) -> str:
        return self.name.title

    def sections(self) -> Json:
        return {
            feature.page.key: feature.examples[self.name]()
            for feature in FEATURES
            if self.name in feature.examples
        }

    def scenario(self) -> Scenario:
        return Scenario.model_validate({"name": _(self.title), **self.sections()})


EXAMPLES = {name.key: Example(name) for feature in FEATURES for name in feature.examples}
TEMPLATES = {kind: make for feature in FEATURES for kind, make in feature.templates.items()}


def example_section(section: str, name: str | None = None) -> Json:
    """The named example's section, or else that of the first example which has it."""
    examples = [EXAMPLES[name]] if name else EXAMPLES.values()
    found = (document(example.scenario()) for example in examples)
    return next(scenario[section] for scenario in found if section in scenario)


def with_section(doc: Json, section: str) -> Json:
    """The scenario, with an example's section, marked as such, if it has none of its own."""
    if doc.get(section):
        return doc
    inputs = example_section(section)
    marks = (doc.get(FROM_EXAMPLE) or {}) | {section: example_copy(section, inputs)}
    return doc | {section: inputs, FROM_EXAMPLE: marks}


def is_first_example(doc: Json, section: str) -> bool:
    """Whether a section is still the first visit's example, in any language, and not confirmed."""
    for code in LANGUAGES:
        with using_language(code):
            if doc.get(section) == document(EXAMPLES[FIRST_VISIT].scenario()).get(section):
                return bool(left_over(doc, section).paths)
    return False
