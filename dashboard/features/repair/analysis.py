"""The Repair analysis: its model, its answer, and the panels of charts and tables."""

from dashboard.features.repair import comparison
from dashboard.features.repair.charts.availability import (
    against_markov,
    availability_by_split,
    sensitivity,
    state_graph,
    states_over_time,
)
from dashboard.features.repair.charts.costs import cost_by_split
from dashboard.features.repair.charts.traffic import delay_by_lanes
from dashboard.features.repair.findings.aims import aims_table
from dashboard.features.repair.findings.answer import answer, mttr_table, states_table
from dashboard.features.repair.findings.costs import cost_table
from dashboard.features.repair.findings.log import rates_table, sites_table, with_log
from dashboard.features.repair.findings.spread import comparison_table
from dashboard.features.repair.findings.traffic import queue_table
from dashboard.ui.analysis import Analysis, Panel
from dashboard.ui.charts import overlays
from dashboard.wording.language import N_
from models.repair import Repair, solve_repair

_MOST_SITES_AT_ONCE = 30

REPAIR = Analysis(
    section="repair",
    question=N_("How should repair effort be split, and how fast must repairs be?"),
    inputs=Repair,
    solve=solve_repair,
    answer=lambda solved: with_log(answer(solved), solved),
    main=Panel("split", "", availability_by_split),
    panels=[
        Panel(
            "log",
            N_("Rates from the log"),
            tables=[sites_table, rates_table],
            applies=lambda solved: bool(solved.inputs.log),
        ),
        Panel("aims", N_("Aims compared"), tables=[aims_table]),
        Panel("mttr", N_("MTTR"), tables=[mttr_table]),
        Panel(
            "costs",
            N_("Costs"),
            cost_by_split,
            [cost_table],
            applies=lambda solved: bool(solved.inputs.costs),
        ),
        Panel(
            "traffic",
            N_("Service quality"),
            delay_by_lanes,
            [queue_table],
            applies=lambda solved: bool(solved.inputs.traffic),
        ),
        Panel(
            "spread",
            N_("Repair times"),
            against_markov,
            [comparison_table],
            applies=lambda solved: bool(solved.inputs.repair_time),
        ),
        Panel("time", N_("Over time"), states_over_time, [states_table], printed=False),
        Panel("graph", N_("State graph"), state_graph, printed=False),
        Panel("sensitivity", N_("What matters most"), sensitivity),
    ],
    key_table=aims_table,
    measures=comparison.key_results,
    overlay=overlays.curves(availability_by_split, N_("Availability against the split")),
    is_long=lambda repair: bool(repair.log and len(repair.log.sites) > _MOST_SITES_AT_ONCE),
    method=[
        N_(
            "The system is in full service, has a booth out, or is down. It moves between these "
            "states at constant rates (a Markov model) and starts in full service. Availability "
            "is the long-run share of time in full service."
        ),
        N_(
            "A share C of the repair effort goes into restoring full service, and the rest into "
            "stopgaps that reopen a booth. Each repair's rate is multiplied by its share."
        ),
        N_(
            "The optimum is the C that best serves the aim: most full service, least time down "
            "or least cost. The last two keep to the splits that meet the required availability. "
            "If none does, the optimum is the C with most full service."
        ),
        N_(
            "With costs, a year's cost adds up the hours without full service, the finished "
            "repairs and the two crews. The cheapest C is sought among those that meet the "
            "required availability."
        ),
        N_(
            "With a spread of repair times, each repair keeps its mean but follows the chosen "
            "family (a semi-Markov model). Every repair starts afresh when the state changes, and "
            "the first event to come decides the next state. Failures stay at constant rates."
        ),
        N_(
            "With traffic, vehicles arrive at random and share one queue for the open lanes (an "
            "M/M/c queue), taken as settled in each state. Service quality is met when the states "
            "that hold the required grade fill the required share of the year. The verdict is "
            "good only if every target that is set is met."
        ),
        N_(
            "With an incident log, a plaza is down while an incident without a lane is open, and "
            "has a booth out while only lanes' incidents are. Each rate is the number of such "
            "changes over the hours in the state that they leave, with exact Poisson bounds."
        ),
        N_("The method is Kasprzyk and Sumiła's, for motorway toll systems."),
    ],
)
