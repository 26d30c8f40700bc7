"""The month against earlier months, and what failed and cost most in it."""

import math
import statistics
from collections.abc import Sequence

from dashboard.features.records import terms
from dashboard.wording.formats import DOWN, exact, number, percent, shortened, with_unit
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from dashboard.workspace.transfers.monthly.month import Month
from models.base import Json
from models.records.figures import Figures, figures_for
from models.records.ledger import Ledger
from models.records.periods import Period
from models.records.rankings import Ranked, ranking
from models.records.scope import EVERYTHING

_TOTALS = ("failures", "planned", "cost", "downtime_hours", "distance")
_SHOWN = (*_TOTALS, "availability", "distance_between_failures", "cost_per_distance")
_CHARTED = ("failures", "cost", "downtime_hours", "availability")
_GAPS = {
    "cost": N_("Only {share} of the orders state a cost, so the true cost is higher."),
    "downtime_hours": N_(
        "Only {share} of the orders state a downtime, so availability may be lower."
    ),
    "distance": N_("Meter readings cover only {share} of the days in service."),
}
_HEADLINES = {
    "failures": N_("Failures of all components: {amount}."),
    "cost": N_("Cost of all work: {amount}."),
}
# A month stands out if it is so many times the average, and so many standard deviations above it.
_FAR_TIMES, _FAR_DEVIATIONS = 1.5, 2


class Past:
    """The figures of thirteen months, of which the last is the report's."""

    def __init__(self, ledger: Ledger, months: Sequence[Month]) -> None:
        self.ledger, self.months, self.month = ledger, months, months[-1]
        self.figures = [one.figures(ledger) for one in months]
        self.now = self.figures[-1]
        self.averaged, self.average = self._average()
        known = [one for one in self.figures if one]
        self._units = known[0] if known else None
        self._names = [name for name in _SHOWN if any(name not in one.missing for one in known)]

    def _average(self) -> tuple[int, Figures | None]:
        """The average month of the unbroken run of whole months just before, and their number."""
        earlier = self.months[-2::-1]
        count = next((at for at, one in enumerate(earlier) if not one.is_whole), len(earlier))
        if count < 2:
            return count, None
        whole = figures_for(self.ledger, [self._before(count)])[0]
        totals = {name: getattr(whole, name) for name in _TOTALS if name not in whole.missing}
        return count, whole.model_copy(update={key: one / count for key, one in totals.items()})

    def _before(self, count: int) -> Period:
        """So many months just before the report's."""
        return Period(self.months[-1 - count].period.first, self.months[-2].period.last)

    def opening(self) -> tuple[list[str], list[str]]:
        """The month's failures and cost in words: those far above the usual, and the others.

        Only a whole month is held against the average.
        """
        alarms: list[str] = []
        summary: list[str] = []
        for name, text in _HEADLINES.items():
            if not self.now or name in self.now.missing:
                continue
            said = _(text, amount=_with_unit(name, self.now))
            if not (self.month.is_whole and self.average) or name in self.average.missing:
                summary.append(said)
                continue
            usual = _with_unit(name, self.average)
            if self._stands_out(name):
                far = _("That is far above the monthly average of {amount}.", amount=usual)
                alarms.append(f"{said} {far} {self._main_cause(name, self.now)}")
            else:
                before = _("The monthly average before was {amount}.", amount=usual)
                summary.append(f"{said} {before}")
        return alarms, summary

    def _stands_out(self, name: str) -> bool:
        *earlier, now = (getattr(one, name, 0) or 0 for one in self.figures[-1 - self.averaged :])
        mean, spread = statistics.fmean(earlier), statistics.stdev(earlier)
        if name == "failures":
            # However alike the months were, chance alone scatters a count this much.
            spread = max(spread, math.sqrt(mean), 1)
        return bool(now > max(_FAR_TIMES * mean, mean + _FAR_DEVIATIONS * spread))

    def _main_cause(self, name: str, units: Figures) -> str:
        """Name the component that is furthest above its own average."""

        def amounts(period: Period, months: int) -> dict[str, float]:
            ranked = ranking(self.ledger, period, EVERYTHING, "component")
            return {one.name: (getattr(one, name) or 0) / months for one in ranked}

        def shown(amount: float) -> str:
            return with_unit(number(amount), terms.unit_of(name, units)).strip()

        now = amounts(self.month.period, 1)
        usual = amounts(self._before(self.averaged), self.averaged)
        cause = max(now, key=lambda one: now[one] - usual.get(one, 0))
        return _(
            "The largest rise is in “{component}”: {amount}, against a usual {usual}.",
            component=shortened(cause, 40) or _("Not named"),
            amount=shown(now[cause]),
            usual=shown(usual.get(cause, 0)),
        )

    def table(self) -> Table | None:
        if not (self.now and self.month.covered):
            return None
        columns = {terms.dates(self.month.covered): self.now}
        for at in (-2, 0):
            if self.months[at].is_whole and (figures := self.figures[at]):
                columns[self.months[at].name] = figures
        if self.average:
            columns[_("Average of the {count} months before", count=self.averaged)] = self.average
        rows = [
            [terms.heading(name, self.now), *(terms.amount(name, one) for one in columns.values())]
            for name in self._names
        ]
        notes = [
            _(text, share=percent(share, 2, rounding=DOWN))
            for name, text in _GAPS.items()
            if 0 < (share := terms.known_share(name, self.now)) < terms.NEARLY_ALL
        ]
        lacks = [self.now.missing[name] for name in _GAPS if name in self.now.missing]
        notes += [f"{_(terms.LACKS[lack])}." for lack in lacks]
        if len(columns) == 1:
            notes.append(_("The records hold no whole earlier month to compare with."))
        title = _("Against earlier months")
        return Table(title, [_("The whole fleet"), *columns], rows, " ".join(notes))

    def by_month(self) -> Table | None:
        if not self._units:
            return None
        rows = [
            [
                month.name,
                _("whole") if month.is_whole else _("in part") if one else _("not at all"),
                *(terms.amount(name, one) if one else "" for name in self._names),
            ]
            for month, one in zip(self.months, self.figures, strict=True)
        ]
        headings = [terms.heading(name, self._units) for name in self._names]
        return Table(_("By month"), [_("Month"), _("Covered by the records"), *headings], rows)

    def charts(self) -> list[Json]:
        return [
            self._chart(name, self._units)
            for name in _CHARTED
            if self._units and name in self._names
        ]

    def _chart(self, name: str, units: Figures) -> Json:
        """A figure's small chart: bars from zero, or a line. Heights are shares of the axis."""
        values = [getattr(one, name) if one else None for one in self.figures]
        known = [value for value in values if value is not None]
        is_line = name == "availability"
        low, high = (min(*known, 0.999) * 100, 100.0) if is_line else (0.0, max(known) or 1)
        if is_line:
            low, values = int(low * 10) / 10, [one and 100 * one for one in values]
        return {
            "title": terms.heading(name, units),
            "line": is_line,
            "axis": [number(low), number(high)],
            "ends": [terms.month_name(self.months[at].period, "LLL y") for at in (0, -1)],
            "heights": [None if one is None else (one - low) / (high - low) for one in values],
            "whole": [one.is_whole for one in self.months],
        }

    def rankings(self, most: int | None) -> list[Table]:
        """The components by failures and by cost, and the vehicles by cost."""
        if not (self.now and self.month.covered):
            return []
        components = ranking(self.ledger, self.month.covered, EVERYTHING, "component")
        vehicles = ranking(self.ledger, self.month.covered, EVERYTHING, "asset")
        failed = [one for one in components if one.failures]
        lists = [
            (_("What failed most"), _("Component"), failed),
            (_("What cost most"), _("Component"), _dearest(components)),
            (_("The vehicles that cost most"), _("Vehicle"), _dearest(vehicles)),
        ]
        names = ("failures", "planned", "cost", "downtime_hours")
        headings = [terms.heading(name, self.now) for name in names]
        return [
            Table(title, [first, *headings], [_cells(one) for one in ranked[:most]])
            for title, first, ranked in lists
            if ranked
        ]


def _with_unit(name: str, figures: Figures) -> str:
    return with_unit(terms.amount(name, figures), terms.unit_of(name, figures)).strip()


def _dearest(ranked: list[Ranked]) -> list[Ranked]:
    return sorted((one for one in ranked if one.cost), key=lambda one: -(one.cost or 0))


def _cells(one: Ranked) -> list[str]:
    counts = exact(one.failures), exact(one.planned)
    return [one.name or _("Not named"), *counts, number(one.cost), number(one.downtime_hours)]
