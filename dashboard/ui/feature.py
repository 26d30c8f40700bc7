"""What a feature offers to the rest of Ramplan."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from dashboard.ui.page import AnalysisPage, ViewPage
from dashboard.wording.language import N_
from dashboard.wording.table import Table
from models.base import Json


@dataclass(frozen=True)
class ExampleName:
    """The key by which an example scenario is opened, and its title, marked with N_."""

    key: str
    title: str


# The examples to which several features give a section.
PUBLISHED = ExampleName("published", N_("Published examples"))
DEPOT = ExampleName("tram-depot", N_("Tram depot (illustrative)"))
# The name of the depot that is made from invented orders, and of its set of records.
INVENTED = N_("Invented depot (example)")

# For each example, the function that makes the feature's section of it in the current language.
Examples = Mapping[ExampleName, Callable[[], Json]]


@dataclass(frozen=True)
class Feature:
    """A page, its sections of the examples, and its workbooks to fill in."""

    page: AnalysisPage | ViewPage
    examples: Examples = field(default_factory=dict)
    templates: Mapping[str, Callable[[], Table]] = field(default_factory=dict)
