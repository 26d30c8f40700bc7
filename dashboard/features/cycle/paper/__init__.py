"""The cycle in the decision paper: what is asked for, and what it changes for the whole fleet."""

from dashboard.features.cycle.findings.intervals import SolvedCycle, advised, every, names, unplaced
from dashboard.features.cycle.paper import basis, effects, money
from dashboard.features.cycle.paper.annex import changed, changes
from dashboard.ui.paper import MORNING_COVER, Contribution
from dashboard.wording.formats import exact
from dashboard.wording.language import _


def contribution(solved: SolvedCycle) -> Contribution:
    followed = advised(solved)
    better, worse = effects.better_and_worse(followed) if followed else ([], [])
    unknown = _("Unknown: this paper has no forecast of the vehicles ready each morning.")
    outside = money.outside(followed) if followed else ""
    topics = {_("Outside the plan"): outside} if outside else {}
    return Contribution(
        request=_request(solved),
        consequence=money.consequence(followed) if followed else "",
        table=money.fleet_table(followed) if followed else None,
        better=better,
        worse=worse,
        topics=topics | {_(MORNING_COVER): unknown},
        basis=basis.sources(solved),
        doubts=basis.doubts(solved),
        changes=changes(followed) if followed else [],
    )


def _request(solved: SolvedCycle) -> str:
    left_out, followed = unplaced(solved), advised(solved)
    if not followed:
        return _(
            "No plan can be approved yet: there is no allowed interval for {names}.",
            names=names(left_out),
        )
    visits = every(followed.results.base_interval, followed.inputs)
    total, changing = exact(len(solved.inputs.elements)), changed(followed)
    if not changing:
        text = _("Approve keeping today's intervals, with a service {every}.", every=visits)
    else:
        text = _(
            "Approve a maintenance cycle with a service {every}. Parts that get a new interval: "
            "{count} of {total}.",
            every=visits,
            count=exact(len(changing)),
            total=total,
        )
    if left_out:
        text += " " + _(
            "Left out of the plan and its totals, with no allowed interval: {names}.",
            names=names(left_out),
        )
    return text
