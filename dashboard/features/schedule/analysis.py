"""The Schedule analysis: its model, its answer, and the panels of charts and tables."""

import datetime

from dashboard.features.schedule import comparison
from dashboard.features.schedule.charts.load import load_chart
from dashboard.features.schedule.charts.timeline import timeline
from dashboard.features.schedule.files.workbook import schedule_tables
from dashboard.features.schedule.findings import tables
from dashboard.features.schedule.findings.answer import answer
from dashboard.features.schedule.findings.remedies import remedies_table
from dashboard.features.schedule.planning import plan
from dashboard.ui.analysis import Analysis, Panel
from dashboard.wording.formats import Dated, exact
from dashboard.wording.language import N_
from models.base import Json
from models.schedule import Schedule
from models.schedule.previous import done_already

_NO_VISITS = N_("No visit falls due.")


def _listed_row(row: Json) -> Json:
    """A row of the inputs with each set of services as one text."""

    def service(key: str, date: datetime.date, meter: float | None = None) -> str:
        return f"{key}: {Dated(date)}" + ("" if meter is None else f" ({exact(meter)})")

    return row | {
        name: [service(key, **one) for key, one in row[name].items()]
        for name in ("last", "replaced")
        if name in row
    }


SCHEDULE = Analysis(
    section="schedule",
    question=N_("What does each vehicle need and when, and does the workshop keep up?"),
    inputs=Schedule,
    solve=plan,
    answer=answer,
    main=Panel("plan", "", timeline, when_empty=_NO_VISITS),
    panels=[
        Panel(
            "visits",
            N_("Visits"),
            tables=[tables.urgent_table, tables.first_visits_table],
            when_empty=_NO_VISITS,
        ),
        Panel(
            "late",
            N_("Late work"),
            tables=[remedies_table, tables.late_table],
            applies=lambda solved: bool(solved.results.late),
        ),
        Panel(
            "moves",
            N_("What moved"),
            tables=[tables.moves_table],
            applies=lambda solved: bool(solved.results.moves or done_already(solved.inputs)),
        ),
        Panel(
            "load",
            N_("Workshop's load"),
            load_chart,
            applies=lambda solved: bool(solved.results.visits),
        ),
    ],
    measures=comparison.key_results,
    overlay=lambda _members: None,
    long_tables=schedule_tables,
    listed_row=_listed_row,
    method=[
        N_(
            "A task is due when its days or its use run out, whichever comes first. Doing a task "
            "that includes it counts too. With no record it is due at the start: no part is "
            "assumed to be new."
        ),
        N_(
            "The plan never exceeds the workshop's hours or the vehicles that may be out. Within "
            "them it seeks the fewest days late, and then the fewest hours lost to set-up and to "
            "work done before it is due. It is a search, so a better plan may exist, but the same "
            "inputs always give the same plan."
        ),
        N_(
            "Once a plan has been saved or downloaded, or a visit booked, the next plan keeps the "
            "visits of its first days unless they must move, and lists what changed."
        ),
    ],
)
