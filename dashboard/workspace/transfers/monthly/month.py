"""A month of a set of records, with the twelve before it and how far the records cover each."""

import datetime
import re
from dataclasses import dataclass
from typing import Self

from dashboard.features.records import terms
from dashboard.features.schedule import terms as schedule_terms
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.records.figures import Figures, figures_for
from models.records.ledger import Ledger
from models.records.periods import Period, month_end
from models.records.tables import date_of

DAY = datetime.timedelta(1)


def month_of(text: str) -> Period:
    if not re.fullmatch(r"(19|20|21)[0-9]{2}-(0[1-9]|1[0-2])", text):
        raise InputError(_("“{text}” is not a month such as 2026-11.", text=shortened(text, 30)))
    return _starting(datetime.date.fromisoformat(f"{text}-01"))


def _starting(first: datetime.date) -> Period:
    return Period(first, month_end(first))


@dataclass(frozen=True)
class Month:
    """A month, the days of it that are `covered` by records, and any `hole` without an order."""

    period: Period
    covered: Period | None
    hole: Period | None

    @classmethod
    def of(cls, ledger: Ledger, period: Period) -> Self:
        covered, hole = ledger.covered_part(period), ledger.hole(period)
        if hole and hole.first <= period.first and period.last <= hole.last:
            covered = None
        if covered:
            # A quiet spell after the last order counts as recorded, but not days yet to come.
            reached = max(schedule_terms.today(), date_of(ledger.orders.complete_until()))
            covered = Period(covered.first, min(covered.last, reached))
        return cls(period, covered, hole)

    @property
    def is_whole(self) -> bool:
        return self.covered == self.period and not self.hole

    @property
    def name(self) -> str:
        return terms.dates(self.period)

    @property
    def following(self) -> Period:
        return _starting(self.period.last + DAY)

    def figures(self, ledger: Ledger) -> Figures | None:
        return figures_for(ledger, [self.covered])[0] if self.covered else None


def thirteen_months(ledger: Ledger, last: Period) -> list[Month]:
    """From the same month a year before to this one."""
    return [Month.of(ledger, one) for one in Period(last.year_before().first, last.last).months()]
