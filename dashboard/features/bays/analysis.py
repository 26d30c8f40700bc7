"""The Bays analysis: its model, its answer, and the panels of charts and tables."""

from dashboard.features.bays import comparison
from dashboard.features.bays.charts.finishing import chance_by_bays
from dashboard.features.bays.charts.sizing import (
    availability_by_bays,
    bays_by_availability,
    bays_map,
    start_up,
)
from dashboard.features.bays.findings import finishing
from dashboard.features.bays.findings.sizing import answer, groups_table
from dashboard.ui.analysis import Analysis, Panel
from dashboard.ui.charts import overlays
from dashboard.wording.language import N_
from models.bays import Bays, solve_bays

_NOTHING_TO_DRAW = N_("There is nothing to draw, because no number of bays will do.")


def _is_long(bays: Bays) -> bool:
    simulated = sum(group.jobs for group in bays.groups if group.job_time_cv)
    return simulated > 100 or len(bays.groups) > 10


BAYS = Analysis(
    section="bays",
    question=N_("How many service bays finish the vehicles in time?"),
    inputs=Bays,
    solve=solve_bays,
    answer=answer,
    main=Panel("availability", "", availability_by_bays, when_empty=_NOTHING_TO_DRAW),
    panels=[
        Panel("finish", N_("Finishing on time"), chance_by_bays, [finishing.one_more_table]),
        Panel("groups", N_("Groups"), tables=[groups_table, finishing.chances_table]),
        Panel(
            "better",
            N_("Better bays"),
            bays_by_availability,
            when_empty=_NOTHING_TO_DRAW,
            printed=False,
        ),
        Panel(
            "map",
            N_("Other workloads"),
            bays_map,
            when_empty=_NOTHING_TO_DRAW,
            printed=False,
        ),
        Panel(
            "start",
            N_("Start-up"),
            start_up,
            when_empty=N_("Choose “Use up and down times” to see G(t) and G(t, τ)."),
            printed=False,
        ),
    ],
    measures=comparison.key_results,
    overlay=overlays.curves(availability_by_bays, N_("Availability against the number of bays")),
    is_long=_is_long,
    method=[
        N_(
            "A job cannot be split, so a bay finishes as many jobs as fit whole into the window, "
            "and that fixes how many bays must work. Bays fail independently. The group's "
            "availability is the chance that enough of them work through the whole window."
        ),
        N_(
            "The required availability is the share of the bays' time that the work takes, "
            "multiplied by Z. The answer is the fewest bays whose availability reaches it. This "
            "published criterion is not a promise that the work is finished on time."
        ),
        N_(
            "The chance of finishing counts only the bays that stay up through the whole window. "
            "Each takes the next job as soon as it is free. With fixed job times the chance is "
            "exact: enough bays must be up to fit all the jobs, and at least p of them."
        ),
        N_(
            "With a spread, job times follow a gamma distribution and are simulated from a fixed "
            "seed, so the same inputs give the same result. The margin of error holds at 95 %, and "
            "is wider for large workloads, which get fewer runs. One job can then outlast the "
            "window by itself, which limits the chance however many bays there are."
        ),
    ],
)
