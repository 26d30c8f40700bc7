"""The chosen period's figures, beside those of the same days a year before."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashboard.features.records.terms import known_share
from models.records.figures import Figures, figures_for
from models.records.ledger import Ledger
from models.records.periods import Period
from models.records.punctuality import Task
from models.records.scope import Scope

_MOST_MONTHS = 120
# Two figures are compared only if they rest on about the same share of their records.
_LIKE_SHARES = 0.03


@dataclass(frozen=True)
class Compared:
    """A period's figures. `before` is None unless the records cover all of its days a year ago."""

    period: Period
    now: Figures
    before: Figures | None

    @property
    def both_years(self) -> Period:
        return Period((self.before or self.now).first, self.now.last)

    def earlier(self, name: str) -> float | None:
        """A figure of the year before, if it can fairly be compared with this year's."""
        if not self.before:
            return None
        gap = abs(known_share(name, self.now) - known_share(name, self.before))
        return getattr(self.before, name) if gap <= _LIKE_SHARES else None


@dataclass(frozen=True)
class Review:
    """The part of the `asked` period that the records cover, as a whole and by month."""

    ledger: Ledger
    scope: Scope
    asked: Period
    whole: Compared
    months: list[Compared]


def review_of(
    ledger: Ledger, asked: Period, scope: Scope, tasks: Sequence[Task] = ()
) -> Review | None:
    """Work out a period's figures. None if it lies outside the records."""
    covered = ledger.covered_part(asked)
    if covered is None:
        return None
    periods = [covered, *covered.months()[-_MOST_MONTHS:]]
    found = figures_for(ledger, [*periods, *(one.year_before() for one in periods)], scope)
    if tasks:
        # Only the whole period shows how punctual the tasks were.
        found[0], found[len(periods)] = figures_for(
            ledger, [covered, covered.year_before()], scope, tasks
        )
    whole, *months = (
        Compared(period, now, before if _precedes(before, period) else None)
        for period, now, before in zip(periods, found, found[len(periods) :], strict=False)
    )
    return Review(ledger, scope, asked, whole, months)


def _precedes(before: Figures, period: Period) -> bool:
    return before.covered_share() == 1 and before.last < period.first
