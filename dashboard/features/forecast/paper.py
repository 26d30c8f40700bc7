"""The forecast in the decision paper: the morning cover, and the first year's cost."""

from dashboard.features.forecast import past
from dashboard.features.forecast.findings.doubts import doubts
from dashboard.features.forecast.terms import (
    SolvedForecast,
    cover,
    cycle_of,
    money,
    schedule_of,
    span,
)
from dashboard.ui.paper import MORNING_COVER, Contribution
from dashboard.wording.formats import exact, percent
from dashboard.wording.language import N_, _
from models.schedule.state.adoption import has_moved

_VERDICTS = {
    "met": N_("That meets the wanted {wanted}."),
    "close": N_("That is too close to the wanted {wanted} to be sure."),
    "short": N_("That is short of the wanted {wanted}."),
}


def contribution(solved: SolvedForecast) -> Contribution:
    better, worse = _against_today(solved)
    checked = solved.inputs.look_back
    basis = [] if checked else [_("The forecast has not been checked against a past year.")]
    if checked and not past.doubt(solved.inputs):
        basis.append(
            _("Tried on the records' last year, the method forecast totals close to the real ones.")
        )
    return Contribution(
        better=better,
        worse=worse,
        topics={_(MORNING_COVER): " ".join(filter(None, [_other_plan(solved), *_cover(solved)]))},
        basis=basis,
        doubts=[*_other_fleet(solved), *(one.text for one in doubts(solved) if one.grave)],
    )


def _other_plan(solved: SolvedForecast) -> str:
    """Warn that the schedule behind the forecast is not the cycle that is to be signed."""
    cycle, tasks = solved.needed["cycle"], schedule_of(solved).tasks
    if any(task.adopted for task in tasks) and not has_moved(cycle.inputs, cycle.results, tasks):
        return ""
    return _("This forecast is for a schedule whose tasks were not taken from this cycle.")


def _other_fleet(solved: SolvedForecast) -> list[str]:
    planned, forecast = cycle_of(solved).fleet_size(), solved.results.vehicles
    if planned in (None, forecast):
        return []
    text = N_("The plan's totals are for a fleet of {planned}, but the forecast is for {forecast}.")
    return [_(text, planned=exact(planned), forecast=exact(forecast))]


def _cover(solved: SolvedForecast) -> list[str]:
    results = solved.results
    if results.morning_cover.low < results.morning_cover.high:
        text = N_(
            "The {required} vehicles needed, of {fleet}, are ready on {share} of mornings in the "
            "next {days} days (likely {span})."
        )
    else:
        # Nearly every run gave the same share, so there is no range to state.
        text = N_(
            "The {required} vehicles needed, of {fleet}, are ready on {share} of mornings in the "
            "next {days} days."
        )
    return [
        _(
            text,
            required=exact(solved.inputs.required),
            fleet=exact(results.vehicles),
            share=cover(solved, results.morning_cover.mean),
            days=exact(results.days),
            span=span(results.morning_cover, lambda share: cover(solved, share)),
        ),
        _(_VERDICTS[results.verdict], wanted=percent(solved.inputs.wanted_cover, 12)),
        _(
            "The first year differs from an average one, as it starts from the vehicles' present "
            "state: it costs about {cost} (likely {span}).",
            cost=money(solved, results.year.cost.mean),
            span=span(results.year.cost),
        ),
    ]


def _against_today(solved: SolvedForecast) -> tuple[list[str], list[str]]:
    """The change in the mornings covered, as good news or bad, unless chance explains it."""
    found = solved.results.helps and solved.results.helps.against_today
    if not found or abs(found.gain.morning_cover.mean) <= found.gain.morning_cover.margin:
        return [], []
    old, new = (percent(one.morning_cover.mean) for one in (found.today, found.new))
    said = [_("Mornings covered over a year: from {old} to {new}.", old=old, new=new)]
    return (said, []) if found.gain.morning_cover.mean > 0 else ([], said)
