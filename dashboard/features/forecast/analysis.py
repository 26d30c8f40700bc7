"""The Forecast analysis: its model, its answer, and the panels of charts and tables."""

from dashboard.features.forecast import charts, comparison, forecasting, paper, past
from dashboard.features.forecast.findings import helps, tables
from dashboard.features.forecast.findings.answer import answer
from dashboard.features.forecast.terms import is_rough
from dashboard.ui.analysis import Analysis, Panel
from dashboard.wording.language import N_
from models.forecast import Basis, Forecast

FORECAST = Analysis(
    section="forecast",
    question=N_("Will enough vehicles be ready each morning, and at what yearly cost?"),
    inputs=Forecast,
    basis=Basis,
    solve=forecasting.simulate,
    estimate=forecasting.estimate,
    is_rough=is_rough,
    is_long=lambda _forecast: True,
    answer=answer,
    main=Panel("ready", "", charts.ready_chart),
    panels=[
        Panel(
            "out", N_("Why vehicles are out"), tables=[tables.causes_table, tables.elements_table]
        ),
        Panel(
            "helps",
            N_("What would help"),
            tables=[helps.options_table, helps.fewest_table, helps.today_table],
            when_empty=N_("Trying what would help…"),
        ),
        Panel("cost", N_("Cost by month"), charts.cost_chart),
        Panel("spares", N_("Spares"), charts.spares_chart, [tables.spares_table]),
        past.PANEL,
    ],
    measures=comparison.key_results,
    overlay=comparison.overlay,
    paper=paper.contribution,
    long_tables=tables.long_tables,
    method=[
        N_(
            "The depot is simulated many times over, with the schedule's vehicles, workshop and "
            "visits, and the cycle's lives and costs. Each element starts at its real age where "
            "that is known, and ages only while its vehicle is in service."
        ),
        N_(
            "A failed vehicle waits for a spare and then for a bay, ahead of planned visits that "
            "have not begun. Work goes on only in working hours. A morning is covered if the "
            "required vehicles are ready at the start of the shift."
        ),
        N_(
            "A likely range holds eight runs in ten. It includes chance, and the doubt in lives "
            "that were fitted to records. A margin is how far the average could still move with "
            "more runs. The same inputs always give the same result."
        ),
    ],
)
