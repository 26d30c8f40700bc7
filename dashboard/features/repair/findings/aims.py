"""What the advised split gains and gives up, and the three aims side by side."""

from dashboard.features.repair.findings.splits import SolvedRepair, advised, share
from dashboard.features.repair.terms import AIMS
from dashboard.ui.paper import on_screen
from dashboard.wording.formats import availability, hours, number, percent, percentage, with_unit
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import HOURS_PER_YEAR
from models.repair.results import Year

# Relative changes: one too small to act on, and one that is only the searches' rounding.
_SLIGHT = 0.005
_NOISE = 1e-7


def trade(solved: SolvedRepair) -> str:
    """Say what a year at the optimum gains and loses against today. Empty if that is slight."""
    changes = _changes(solved)
    if all(abs(gain) < _SLIGHT for gain, _words in changes):
        return ""
    gains = _joined([words for gain, words in changes if gain > 0])
    losses = _joined([words for gain, words in changes if gain < 0])
    both = _("{gains}, but {losses}", gains=gains, losses=losses)
    return _(
        "Against today's {c}, a year has {changes}.",
        c=percent(solved.inputs.c, 4),
        changes=both if gains and losses else gains or losses,
    )


def _changes(solved: SolvedRepair) -> list[tuple[float, str]]:
    """Each change from today to the optimum: its relative gain, and its words."""
    now, best = solved.results.now, solved.results.optimum
    # Work on the side that is near zero, where no digits are lost.
    if now.availability < 0.5:
        full = HOURS_PER_YEAR * best.availability, HOURS_PER_YEAR * now.availability
    else:
        full = now.hours_lost, best.hours_lost
    found = []
    if gain := _fall(*full):
        amount = hours(abs(full[0] - full[1]))
        more, less = (
            _("{hours} more full service", hours=amount),
            _("{hours} less full service", hours=amount),
        )
        found.append((gain, more if gain > 0 else less))
    if gain := _fall(now.hours_down, best.hours_down):
        amount = hours(abs(now.hours_down - best.hours_down))
        less, more = (
            _("{hours} less time down", hours=amount),
            _("{hours} more time down", hours=amount),
        )
        found.append((gain, less if gain > 0 else more))
    before, after = now.yearly_cost or 0, best.yearly_cost or 0
    if solved.inputs.costs and (gain := _fall(before, after)):
        amount = with_unit(number(abs(before - after)), solved.inputs.costs.currency)
        less, more = _("{cost} less cost", cost=amount), _("{cost} more cost", cost=amount)
        found.append((gain, less if gain > 0 else more))
    return found


def _fall(before: float, after: float) -> float:
    """How far a figure falls, as a share of the larger of the two."""
    fall = (before - after) / (max(before, after) or 1)
    return fall if abs(fall) > _NOISE else 0


def _joined(parts: list[str]) -> str:
    if len(parts) < 2:
        return "".join(parts)
    return _("{others} and {last}", others=", ".join(parts[:-1]), last=parts[-1])


def stopgaps(solved: SolvedRepair) -> str:
    """Say how far stopgaps would cut the time down, where the optimum has none."""
    best, trial = solved.results.optimum, solved.results.with_stopgaps
    if trial is None:
        return ""
    return _(
        "With stopgaps (C = {c}), time down would fall from {before} to {after} a year, with "
        "full service at {share} instead of {best}.",
        c=percent(trial.c),
        before=hours(best.hours_down),
        after=hours(trial.hours_down),
        share=availability(trial.availability, solved.inputs.required),
        best=availability(best.availability, solved.inputs.required),
    )


def why_no_split(solved: SolvedRepair) -> str:
    """Say why most full service leaves no effort for stopgaps. Empty if it leaves some."""
    if solved.results.aims.full_service.c < 1:
        return ""
    if solved.inputs.mu21 <= solved.inputs.mu31:
        return _(
            "Stopgaps add no full service: repairing a booth is no faster than restoring the "
            "system."
        )
    return _("Stopgaps add no full service: they take too much effort from restoration.")


def never_restored(solved: SolvedRepair) -> bool:
    """Whether the optimum leaves the system without full service for good."""
    return solved.results.optimum.availability == 0


def aims_table(solved: SolvedRepair) -> Table:
    repair, results = solved.inputs, solved.results

    def figures(year: Year) -> list[str]:
        return [
            share(year.availability, repair.required),
            number(year.hours_lost),
            number(year.hours_down),
            *([number(year.yearly_cost)] if repair.costs else []),
        ]

    found = {aim: year for aim in AIMS if (year := getattr(results.aims, aim))}
    return Table(
        _("The best split for each aim"),
        [
            _("Aim"),
            _("Split C [%]"),
            _("Availability [%]"),
            _("Without full service [h a year]"),
            _("Down [h a year]"),
            *(
                [_("Yearly cost [{currency}]", currency=repair.costs.currency)]
                if repair.costs
                else []
            ),
        ],
        [
            [_("Now"), percentage(repair.c, 4), *figures(results.now)],
            *(
                [_(AIMS[aim]), advised(results, year.c), *figures(year)]
                for aim, year in found.items()
            ),
        ],
        f"{_aims_note(solved)} {why_no_split(solved)}".strip(),
        strong=[1 + list(found).index(results.aim)],
    )


def _aims_note(solved: SolvedRepair) -> str:
    repair = solved.inputs
    if repair.required is None:
        note = _("With no required availability, an aim may give up any amount of full service.")
    elif solved.results.c_range is None:
        return _("No split meets the target, so only the one that comes nearest is shown.")
    else:
        note = _("Each aim keeps to the splits that meet the required availability.")
    if repair.costs is None:
        note += on_screen(" " + _("Enter the costs to see the split of least cost."))
    return note
