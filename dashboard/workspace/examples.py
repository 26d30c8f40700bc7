"""The scenarios and templates that ship with Ramplan, gathered from the features."""

from dataclasses import dataclass

from dashboard.features.catalogue import FEATURES
from dashboard.ui.feature import PUBLISHED, ExampleName
from dashboard.wording.language import _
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
