"""What the PDF and the workbook both say."""

import datetime
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Self

from pydantic import ValidationError, field_validator

from dashboard.features.catalogue import ANALYSES
from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import AnySolved, Verdict
from dashboard.ui.paper import printing
from dashboard.wording.formats import Dated
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError, problems
from dashboard.wording.table import Table
from dashboard.workspace import comparison
from dashboard.workspace.comparison import Case
from models import Scenario
from models.base import Document, Name, Remark

COVER_WORDS = {
    "organisation": N_("Organisation"),
    "author": N_("Author"),
    "comment": N_("Planner's comment"),
}

_MACHINE_ACCOUNTS = {"root", "local", "nobody", "system", "www-data", "ramplan"}


def personal(name: str) -> str:
    """A name, or nothing if it is that of a computer's own account."""
    return "" if name.casefold() in _MACHINE_ACCOUNTS else name


class Cover(Document):
    """Who made the report and when, and the saved `version` that it is or was `edited` from.

    Only the version in force has an `approver`. Any other is a draft.
    """

    author: Name
    date: datetime.date
    version: int | None = None
    edited: bool = False
    organisation: Name = ""
    comment: Remark = ""
    approver: Name = ""
    approved_on: datetime.date | None = None
    approval_note: Remark = ""

    @field_validator("author")
    @classmethod
    def _is_a_person(cls, name: str) -> str:
        return personal(name)

    @classmethod
    def of(cls, **values: object) -> Self:
        try:
            return cls.model_validate({"date": datetime.date.today()} | values)
        except ValidationError as error:
            first = problems(error)[0]
            raise InputError(
                _(COVER_WORDS.get(str(first.path[0]), "")) + f": {first.text}"
            ) from None

    @property
    def version_text(self) -> str:
        if self.version is None:
            return _("no saved version")
        if self.edited:
            return _("version {number}, with unsaved changes", number=self.version)
        return _("version {number}", number=self.version)

    @property
    def standing(self) -> Verdict:
        if self.approver:
            # A signed PDF is kept after it is superseded, so it claims no more than this.
            return Verdict(_("Approved"), "good")
        return Verdict(_("Draft"), "warning")

    @property
    def date_text(self) -> str:
        return Dated(self.date)


@dataclass(frozen=True)
class Report:
    cover: Cover
    case: Case
    baseline: Case | None

    @classmethod
    def of(cls, scenario: Scenario, cover: Cover, baseline: Case | None = None) -> Self:
        with printing():
            case = Case.of(scenario.name or _("Scenario"), scenario)
        if not case.sections:
            raise InputError(_("There is nothing to report: the scenario has no inputs."))
        return cls(cover, case, baseline)

    def of_only(self, sections: Collection[str]) -> Self:
        case = self.case.of_only(sections)
        if not case.sections:
            raise InputError(_("Tick at least one page to include."))
        return type(self)(self.cover, case, self.baseline and self.baseline.of_only(sections))

    def sections(self) -> Iterator[tuple[Analysis, AnySolved]]:
        return ((ANALYSES[section], solved) for section, solved in self.case.sections.items())

    def changes(self) -> list[Table]:
        """The results that differ from the baseline's, then the inputs."""
        if not self.baseline:
            return []
        pair = [
            replace(self.baseline, name=_("Baseline")),
            replace(self.case, name=_("This scenario")),
        ]
        return [comparison.results_table(pair, changed_only=True), comparison.inputs_table(pair)]
