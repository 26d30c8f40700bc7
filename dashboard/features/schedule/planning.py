"""Planning once: a plan is kept by its inputs, for every tab, download and report."""

from dashboard import jobs
from dashboard.wording.language import _
from models import progress
from models.schedule import Schedule, ScheduleResults, solve_schedule

_REMARKS = {"note", "country", "fleet_id", "rests_on"}


def plan(schedule: Schedule) -> ScheduleResults:
    """The kept plan for these inputs, or else a new one, which is long work."""
    if not schedule.tasks or not schedule.vehicles:
        return solve_schedule(schedule)
    inputs = schedule.model_dump_json(exclude=_REMARKS)
    if kept := jobs.kept_result(inputs):
        return ScheduleResults.model_validate_json(kept)
    jobs.declare_long()
    with progress.listening(_Progress()):
        results = solve_schedule(schedule)
    jobs.keep_result(inputs, results.model_dump_json())
    return results


class _Progress:
    """Passes the searches' progress on. The first is the plan's, and the others try remedies."""

    def __init__(self) -> None:
        self._share, self._step = 0.0, _("Planning the visits…")
        jobs.report_progress(None, self._step)

    def __call__(self, share: float) -> None:
        if share < self._share:
            self._step = _("Trying what would help…")
        self._share = share
        jobs.report_progress(share, self._step)
