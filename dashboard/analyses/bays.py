from dashboard.analyses.analysis import Analysis, Panel
from dashboard.charts import bays as charts
from dashboard.findings import bays as findings
from dashboard.wording.language import N_
from models.bays import Bays, solve_bays

_NOTHING_TO_DRAW = N_("There is nothing to draw, because no number of bays will do.")

BAYS = Analysis(
    section="bays",
    question=N_("How many service bays finish the vehicles in time?"),
    inputs=Bays,
    solve=solve_bays,
    answer=findings.answer,
    main=Panel("availability", "", charts.availability_by_bays, when_empty=_NOTHING_TO_DRAW),
    panels=[
        Panel("groups", N_("Groups"), tables=[findings.groups_table]),
        Panel(
            "better", N_("Better bays"), charts.bays_by_availability, when_empty=_NOTHING_TO_DRAW
        ),
        Panel("map", N_("Other workloads"), charts.bays_map, when_empty=_NOTHING_TO_DRAW),
        Panel(
            "start",
            N_("Start-up"),
            charts.start_up,
            when_empty=N_("Choose “Use up and down times” to see G(t) and G(t, τ)."),
        ),
    ],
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
    ],
)
