"""The Failures analysis: its model, its answer, and the panels of charts and tables."""

import zlib

from dashboard.features.failures import charts, comparison, findings, repairs, tables
from dashboard.ui.analysis import Analysis, Panel
from dashboard.ui.paper import Contribution
from dashboard.wording.language import N_
from models.base import Json
from models.fitting.section import Failures, solve_failures

_NO_FIT = N_("This component has no fitted life, so there is nothing to draw.")


def _with_checksum(component: Json) -> Json:
    """A component with a checksum for its fits: too many to list, yet they must compare."""
    keys = ("name", "failures", "suspensions", "after_failure", "chosen")
    kept = {key: component.get(key) for key in keys}
    return kept | {"fits": f"{zlib.crc32(repr(component['fits']).encode()):08x}"}


FAILURES = Analysis(
    section="failures",
    question=N_("What do our own failure records say?"),
    inputs=Failures,
    solve=solve_failures,
    answer=findings.answer,
    # Beside a plan, the fits are its evidence and ask for no decision of their own.
    paper=lambda _solved: Contribution(),
    main=Panel("components", "", tables=[tables.components_table]),
    panels=[
        Panel(
            "plot",
            N_("Probability plot"),
            charts.probability_plot,
            when_empty=_NO_FIT,
            printed=False,
        ),
        Panel("survival", N_("Survival"), charts.survival, when_empty=_NO_FIT),
        Panel("hazard", N_("Hazard rate"), charts.hazard, when_empty=_NO_FIT, printed=False),
        Panel(
            "repairs",
            N_("Replaced or repaired"),
            repairs.cumulative_failures,
            when_empty=_NO_FIT,
            applies=repairs.has_histories,
        ),
        Panel(
            "bounds",
            N_("Cautious lives"),
            tables=[tables.life_bounds_table],
            when_empty=N_("These records are too few to promise any life."),
        ),
        Panel("families", N_("Families"), tables=[tables.families_table]),
    ],
    measures=comparison.key_results,
    overlay=comparison.overlay,
    listed_row=_with_checksum,
    method=[
        N_(
            "In a history, a life runs from one renewal of a component on an asset to the next. "
            "It is a failure if that was a repair, and a suspension if the renewal was planned "
            "or observation ended. Each renewal is taken to make the part as good as new."
        ),
        N_(
            "If a component is read as only repaired, a failure leaves its age as it was, and only "
            "planned work renews it. Both readings are fitted to the same records, and one fits "
            "clearly better when its AIC is lower by 6 or more."
        ),
        N_(
            "Five families are fitted by maximum likelihood, suspensions included, and the best "
            "has the lowest AICc. A component wears out when its Weibull shape lies above 1 with "
            "95 % confidence. The scenario keeps the fits, not the records."
        ),
        N_(
            "A part that was first watched at some age counts only from that age on. A failure "
            "found at an inspection is taken to lie anywhere since the part was last seen working."
        ),
    ],
)
