"""The Parts analysis: its model, its answer, and the panels of charts and tables."""

from dashboard.features.parts import charts, comparison, findings
from dashboard.features.parts.fields import PART_INPUTS
from dashboard.features.parts.files import parts_table
from dashboard.ui.analysis import Analysis, Panel
from dashboard.wording.language import N_, _
from models.parts import Parts, solve_parts

_NO_RATE = N_("There is nothing to draw, because no item has a rate.")

PARTS = Analysis(
    section="parts",
    question=N_("How often will this electronic unit fail?"),
    inputs=Parts,
    solve=solve_parts,
    answer=findings.answer,
    main=Panel("pareto", "", charts.pareto, when_empty=_NO_RATE),
    panels=[
        Panel("items", N_("Items"), tables=[findings.items_table]),
        Panel("temperature", N_("Temperature"), charts.rate_by_temperature, printed=False),
        Panel(
            "environments",
            N_("Environments"),
            charts.rate_by_environment,
            when_empty=_NO_RATE,
            printed=False,
        ),
        Panel("time", N_("Over time"), charts.reliability_over_time, printed=False),
        Panel(
            "repair",
            N_("Repair time"),
            tables=[findings.repair_table],
            when_empty=N_("Enter the items' repair times to see the MTTR."),
        ),
        Panel(
            "doubts",
            N_("Warnings"),
            tables=[findings.unplaced_table, findings.doubts_table],
            applies=lambda solved: bool(solved.inputs.unplaced or findings.doubts(solved)),
        ),
    ],
    measures=comparison.key_results,
    overlay=comparison.overlay,
    # Laid out as the reader expects, so that the sheet uploads again.
    input_tables=lambda solved: {_("Items"): parts_table(solved.inputs, solved.results)},
    row_fields=lambda item: PART_INPUTS.get(item.get("kind", ""), {}),
    method=[
        N_(
            "Each part's rate is a base rate multiplied by factors for its temperature, stress, "
            "quality and environment, by MIL-HDBK-217F Notice 2. Parts count takes the "
            "handbook's usual stresses instead of yours. Rates are constant, and any part's "
            "failure fails the unit, so they add up."
        ),
        N_(
            "The handbook dates from 1995 and is usually pessimistic about today's parts. Its "
            "constants here come from transcriptions. Software, wear and misuse are not covered."
        ),
    ],
)
