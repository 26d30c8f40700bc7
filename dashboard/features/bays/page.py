"""The Bays page and its form."""

from dash.development.base_component import Component

from dashboard.features.bays.analysis import BAYS
from dashboard.ui.actions import buttons, example_edit, local_action
from dashboard.ui.component import Widget
from dashboard.ui.inputs import box, fold, slider, unless, when
from dashboard.ui.page import AnalysisPage
from dashboard.ui.slider_positions import counts, decades, evenly
from dashboard.wording.language import _

_GROUP = "bays.groups.#"
_INVENTED = {"jobs": 6, "window": 8, "job_time": 2, "availability": 0.9}


def _form() -> list[Component]:
    new = {
        "fresh": _INVENTED | {"efficiency": 0.95, "structure": "threshold"},
        "invented": _INVENTED,
    }
    return [
        Widget("Picker", path="bays.groups", label=_("Group"), unnamed=_("Group"), **new),
        slider(f"{_GROUP}.jobs", counts(500)),
        slider(f"{_GROUP}.window", evenly(0.5, 24, 0.1)),
        slider(f"{_GROUP}.job_time", evenly(0.1, 12, 0.05)),
        *_availability(),
        slider(f"{_GROUP}.efficiency", evenly(0.5, 1, 0.01), placeholder="95"),
        fold(
            _("Finishing on time"),
            slider(
                f"{_GROUP}.confidence", [*evenly(0.5, 0.99, 0.01), 0.995, 0.999], placeholder="95"
            ),
            slider(f"{_GROUP}.job_time_cv", evenly(0, 1.5, 0.05), placeholder="0"),
        ),
        fold(
            _("Installed bays"),
            box(f"{_GROUP}.installed"),
            box(f"{_GROUP}.installed_availabilities", "list"),
        ),
        fold(
            _("Name and structure"),
            box(f"{_GROUP}.name", "text"),
            box(f"{_GROUP}.structure"),
            box(f"{_GROUP}.min_working"),
        ),
    ]


def _availability() -> list[Component]:
    """The controls for one bay's availability.

    A stated availability wins over up and down times, so it shows whenever it is set.
    """
    share, up, down = (f"{_GROUP}.{key}" for key in ("availability", "uptime", "downtime"))
    times = {
        share: None,
        up: {"family": "exponential", "mean": 40},
        down: {"family": "exponential", "mean": 4},
    }
    no_times = {share: 0.9, up: None, down: None}
    as_share = [
        slider(share, evenly(0, 1, 0.01)),
        buttons(local_action(_("Use up and down times"), example_edit(times))),
    ]
    as_times = [
        *_life(up),
        *_life(down),
        buttons(local_action(_("Use an availability"), example_edit(no_times))),
    ]
    return [
        Widget("When", as_times, path=up, without=share),
        Widget("When", as_share, path=up, without=share, unless=True),
    ]


def _life(path: str) -> list[Component]:
    spread = slider(f"{path}.sd", decades(0.1, 10_000))
    by_shape = [box(f"{path}.shape"), box(f"{path}.scale")]
    return [
        box(f"{path}.family"),
        slider(f"{path}.mean", decades(0.1, 10_000)),
        unless(f"{path}.family", spread, among=["exponential"]),
        when(f"{path}.family", fold(_("Shape and scale instead"), *by_shape), among=["weibull"]),
    ]


PAGE = AnalysisPage(BAYS, _form, rows="groups")
