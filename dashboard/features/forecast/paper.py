"""The forecast in the decision paper: the morning cover, and the first year's cost."""

from dashboard.features.forecast import past
from dashboard.features.forecast.findings.doubts import doubts
from dashboard.features.forecast.terms import (
    SolvedForecast,
    availability_gain,
    cover,
    cycle_of,
    money,
    old_and_new,
    schedule_of,
    span,
)
from dashboard.ui.paper import MORNING_COVER, Contribution
from dashboard.wording.formats import exact, percent
from dashboard.wording.language import N_, _
from models.forecast.results import Estimate
from models.schedule.state.adoption import has_moved

_VERDICTS = {
    "met": N_("That meets the wanted {wanted}."),
    "close": N_("That is too close to the wanted {wanted} to be sure."),
    "short": N_("That is short of the wanted {wanted}."),
}
_CHANGES = {
    "morning_cover": N_("Mornings covered over a year: from {old} to {new}."),
    "availability": N_("Availability over a year: from {old} to {new}."),
    "late_days": N_("Days late, with both plans scheduled anew: from {old} to {new}."),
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
    """The changes in service as good news and bad, less those that chance or rounding explains."""
    if not (found := solved.results.helps and solved.results.helps.against_today):
        return [], []
    gains = {
        "morning_cover": _beyond_chance(found.gain.morning_cover),
        "availability": _beyond_chance(availability_gain(found)),
        # The plans give these, so chance has no part in them.
        "late_days": found.today.late_days - found.new.late_days,
    }
    better, worse = list[str](), list[str]()
    for key, (old, new) in old_and_new(solved, found).items():
        if gains[key] and old != new:
            (better if gains[key] > 0 else worse).append(_(_CHANGES[key], old=old, new=new))
    return better, worse


def _beyond_chance(gain: Estimate) -> float:
    return gain.mean if abs(gain.mean) > gain.margin else 0
