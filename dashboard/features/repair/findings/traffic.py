"""The plaza's queues and grades of service, as sentences and a table."""

from dashboard.features.repair.findings.splits import SolvedRepair
from dashboard.features.repair.terms import STATES
from dashboard.ui.answer import Verdict
from dashboard.wording.formats import availability, exact, number, percent, percentage
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.repair.chain import Chain
from models.repair.inputs import MAX_LANES, Traffic
from models.repair.results import Queue, ServiceQuality
from models.repair.traffic import service_quality


def _shortfall(traffic: Traffic, service: ServiceQuality) -> str:
    """Say how far service quality falls short, and what would help."""
    outages = _("More lanes will not help: the rest of the year is outages.")
    remedy = outages if service.degraded.holds else _lanes_needed(traffic, service)
    return f"{_share_held(traffic, service)} {remedy}"


def holds_at(solved: SolvedRepair, c: float) -> bool:
    """Whether service quality is met at this split, or none is required."""
    repair = solved.inputs
    return not repair.traffic or service_quality(repair.traffic, Chain.of(repair, c).steady()).met


def _share_held(traffic: Traffic, service: ServiceQuality) -> str:
    return _(
        "Grade {grade} or better holds for {share} of the year; {target} is required.",
        grade=traffic.required_grade,
        share=availability(service.share_at_grade, traffic.required_share),
        target=percent(traffic.required_share, 12),
    )


def _lanes_needed(traffic: Traffic, service: ServiceQuality) -> str:
    grade = traffic.required_grade
    if service.lanes_needed:
        return _(
            "Lanes needed for grade {grade} with a booth out: {count}.",
            grade=grade,
            count=service.lanes_needed,
        )
    if traffic.service_seconds > traffic.longest_delay:
        return _(
            "No number of lanes gives grade {grade}: service alone takes too long.", grade=grade
        )
    return _("Grade {grade} would take more than {most} lanes.", grade=grade, most=MAX_LANES)


def _queues(service: ServiceQuality) -> dict[str, Queue]:
    return {_(STATES[state]): getattr(service, state) for state in ("full", "degraded")}


def warnings(solved: SolvedRepair) -> list[str]:
    """Warn of poor service today, of an overloaded plaza, and of advice that loses the grade."""
    repair, results = solved.inputs, solved.results
    if not (repair.traffic and results.traffic):
        return []
    found = [
        _(
            "{state}: the plaza is overloaded and its queue never clears. Vehicles added an hour: "
            "{count}.",
            state=state,
            count=number(queue.growth),
        )
        for state, queue in _queues(results.traffic).items()
        if queue.growth is not None
    ]
    if not results.traffic.met:
        return [_shortfall(repair.traffic, results.traffic), *found]
    # No search looks at service quality, so its advice can break it.
    advised = {results.best.c: _("At the optimum C, service quality is not met.")}
    if results.cheapest:
        advised.setdefault(results.cheapest.c, _("At the cheapest C, service quality is not met."))
    return found + [text for c, text in advised.items() if not holds_at(solved, c)]


def queue_table(solved: SolvedRepair) -> Table | None:
    traffic, service = solved.inputs.traffic, solved.results.traffic
    if not (traffic and service):
        return None
    graded = _(
        "The graded delay is the wait that 85 % of drivers do not exceed, plus the mean service "
        "time. Time down holds no grade."
    )
    return Table(
        _("Queues in each state"),
        [
            _("State"),
            _("Open lanes"),
            _("Load [%]"),
            _("Mean wait [s]"),
            _("Mean queue [vehicles]"),
            _("Graded delay [s]"),
            _("Grade"),
        ],
        [
            [
                state,
                exact(queue.lanes),
                percentage(queue.utilisation),
                number(queue.mean_wait),
                number(queue.mean_queue),
                number(queue.delay85, against=traffic.grade_bounds),
                _grade(queue),
            ]
            for state, queue in _queues(service).items()
        ],
        f"{_share_held(traffic, service)} {_lanes_needed(traffic, service)} {graded}",
    )


def _grade(queue: Queue) -> Verdict:
    if queue.holds:
        return Verdict(queue.grade, "good")
    if queue.growth is not None:
        return Verdict(_("F, overloaded"), "bad")
    return Verdict(_("{grade}, too slow", grade=queue.grade), "bad")
