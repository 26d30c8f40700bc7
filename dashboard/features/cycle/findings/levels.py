"""What each further service level buys."""

from dashboard.features.cycle.findings.intervals import (
    SolvedCycle,
    objective_heading,
    over_period,
    rt_text,
)
from dashboard.wording.formats import exact, number, percentage
from dashboard.wording.language import _
from dashboard.wording.table import Table


def level_totals(solved: SolvedCycle) -> dict[int, float]:
    """The objective's least value, by the most levels allowed."""
    totals = {
        option.levels: option.rt
        if option.cost_per_unit is None
        else over_period(option.cost_per_unit, solved.inputs)
        for option in solved.results.by_levels
    }
    return {levels: total for levels, total in totals.items() if total is not None}


def levels_table(solved: SolvedCycle) -> Table | None:
    cycle, totals = solved.inputs, level_totals(solved)
    if not totals:
        return None
    return Table(
        _("The best cycle for each number of levels"),
        [_("Most service levels"), objective_heading(cycle), _("Gain from the last level [%]")],
        [
            [
                exact(levels),
                number(total, 4) if cycle.objective == "cost" else rt_text(total),
                percentage(1 - total / before if (before := totals.get(levels - 1)) else None, 2),
            ]
            for levels, total in totals.items()
        ],
        _("Levels beyond these buy nothing.") if solved.results.proven else "",
    )
