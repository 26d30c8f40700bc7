from dashboard.analyses.analysis import Analysis, Panel
from dashboard.charts import cycle as charts
from dashboard.findings import cycle as findings
from dashboard.wording.language import N_
from models.cycle import Cycle, solve_cycle

CYCLE = Analysis(
    section="cycle",
    question=N_("Which maintenance cycle keeps every hazard's risk tolerable?"),
    inputs=Cycle,
    solve=solve_cycle,
    answer=findings.answer,
    main=Panel("structure", "", charts.structure),
    panels=[
        Panel("work", N_("Work list"), tables=[findings.work_list]),
        Panel("risk", N_("Risks"), charts.risk_curve, [findings.risk_table]),
        Panel(
            "rt",
            N_("RT by base interval"),
            charts.rt_by_base,
            when_empty=N_("RT does not exist for these inputs."),
        ),
    ],
    method=[
        N_(
            "A hazard's risk is its weighted severity plus the weighted chance that the element "
            "fails within one interval. An element's limit is the longest interval that keeps "
            "this risk tolerable. A renewal makes the element as good as new."
        ),
        N_(
            "Intervals nest: each is a whole multiple of the one before, and none passes its "
            "limit. Of all such cycles Ramplan finds the one with the least RT: the sum of each "
            "renewal's cost divided by how far its risk lies above the least possible risk."
        ),
        N_("The method is a published one for risk-based maintenance, first applied to trams."),
    ],
)
