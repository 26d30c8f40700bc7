from dashboard.analyses.analysis import Analysis, Panel
from dashboard.charts import repair as charts
from dashboard.findings import repair as findings
from dashboard.wording.language import N_
from models.repair import Repair, solve_repair

REPAIR = Analysis(
    section="repair",
    question=N_("How should repair effort be split, and how fast must repairs be?"),
    inputs=Repair,
    solve=solve_repair,
    answer=findings.answer,
    main=Panel("split", "", charts.availability_by_split),
    panels=[
        Panel("mttr", N_("MTTR"), tables=[findings.mttr_table]),
        Panel("time", N_("Over time"), charts.states_over_time, [findings.states_table]),
        Panel("graph", N_("State graph"), charts.state_graph),
        Panel("sensitivity", N_("What matters most"), charts.sensitivity),
    ],
    method=[
        N_(
            "The system is in full service, has a booth out, or is down. It moves between these "
            "states at constant rates (a Markov model) and starts in full service. Availability "
            "is the long-run share of time in full service."
        ),
        N_(
            "A share C of the repair effort goes into restoring full service, and the rest into "
            "stopgaps that reopen a booth. Each repair's rate is multiplied by its share. The "
            "optimum is the C with the highest availability."
        ),
        N_("The method is Kasprzyk and Sumiła's, for motorway toll systems."),
    ],
)
