"""What a plan's tasks leave overdue at a month's end, and the work of the month that follows."""

import datetime
from collections import defaultdict
from dataclasses import replace

from dashboard.features.records import terms
from dashboard.features.schedule.findings.tables import visits_table
from dashboard.features.schedule.planning import plan as planned
from dashboard.features.schedule.plans import checked_schedule
from dashboard.features.schedule.state import starting_on, unfinished, with_changes, with_state
from dashboard.features.schedule.terms import limit_text, task_name, work
from dashboard.ui.answer import in_unit
from dashboard.wording.formats import Dated, exact, hours, listed, number, shortened
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from dashboard.workspace.transfers.monthly.month import DAY
from dashboard.workspace.transfers.monthly.plan import Plan
from models.records.periods import Period
from models.records.spellings import name_key
from models.records.tables import RecordSet, day_of
from models.schedule import PlannedVisit, Schedule, Vehicle, due_list
from models.schedule.state.counting import parts_of


class Work:
    """The plan's schedule at the end of `day`, planned on through the `coming` month."""

    def __init__(self, records: RecordSet, plan: Plan, day: datetime.date, coming: Period) -> None:
        self.day, self.coming, self._records = day, coming, records
        self.schedule = _schedule_after(day, records, plan, coming)
        self._parts = parts_of(plan.scenario.cycle)
        self.due = due_list(self.schedule)
        self.overdue = [row for row in self.due.rows if row.status == "overdue"]
        results = planned(self.schedule)
        self.visits = [one for one in results.visits if coming.first <= one.date <= coming.last]
        self._late = [
            one.vehicle
            for one in results.late
            if one.limit and not one.overdue and one.due < coming.last
        ]
        self._waiting = [
            one.vehicle
            for one in results.late
            if one.overdue and (one.until is None or one.until > coming.last)
        ]

    def alarms(self) -> list[str]:
        """What a manager has to act on."""
        lists = {
            N_("Vehicles with overdue work on {date} ({count}): {names}."): [
                row.vehicle for row in self.overdue
            ],
            N_("Vehicles whose overdue work gets no visit next month ({count}): {names}."): (
                self._waiting
            ),
            N_("Vehicles that will pass a limit next month ({count}): {names}."): (self._late),
            N_("Vehicles with a task that has no record, and may be overdue ({count}): {names}."): [
                row.vehicle for row in self.due.rows if row.status == "unknown"
            ],
        }
        return [
            _(text, date=Dated(self.day), count=exact(len(set(names))), names=_few(names))
            for text, names in lists.items()
            if names
        ]

    def summary(self) -> list[str]:
        found = []
        if not self.overdue:
            is_sure = not (self.due.unknown or self.doubts())
            text = (
                N_("Nothing is overdue on {date}.")
                if is_sure
                else N_("Nothing is known to be overdue on {date}, but the records have gaps.")
            )
            found.append(_(text, date=Dated(self.day)))
        total = hours(sum(one.hours for one in self.visits))
        text = ngettext(
            "Next month: {n} visit, {hours} in all.",
            "Next month: {n} visits, {hours} in all.",
            len(self.visits),
            n=exact(len(self.visits)),
            hours=total,
        )
        return [*found, text]

    def doubts(self) -> list[str]:
        """Why the vehicles' state may be wrong."""
        vehicles, known = self.schedule.vehicles, set(map(name_key, self._records.assets.names))
        by_use = any(task.every_use for task in self.schedule.tasks)
        lists = {
            N_("The records lack these vehicles of the plan: {names}."): [
                one.id for one in vehicles if name_key(one.id) not in known
            ],
            N_("These vehicles have no recent meter reading: {names}."): [
                *self.due.stale,
                *(one.id for one in vehicles if by_use and not one.meter),
            ],
            N_("The plan may lack tasks for these vehicles: {names}."): self.due.uncovered,
        }
        return [_(text, names=_few(names)) for text, names in lists.items() if names]

    def task_doubts(self) -> list[str]:
        """What the tasks that came from a cycle leave open."""
        levels = [(task, task.adopted) for task in self.schedule.tasks if task.adopted]
        names = {key: part.component for key, part in self._parts.items()}
        lists = {
            N_("No interval keeps these components within their limits of risk: {names}."): [
                names.get(key, key) for _task, one in levels for key in one.unsafe
            ],
            N_("Nobody has confirmed how serious a failure of these components is: {names}."): [
                names.get(key, key) for _task, one in levels for key in one.unconfirmed
            ],
            N_("The hours of these tasks are unconfirmed estimates: {names}."): [
                task.id
                for task, one in levels
                if task.hours == one.hours and one.hours_source in ("downtime", "assumed")
            ],
        }
        return [_(text, names=_few(own)) for text, own in lists.items() if own]

    def overdue_table(self) -> Table | None:
        """The longest overdue first."""
        rows = [
            [
                row.vehicle,
                task_name(self.schedule, row.task),
                limit_text(self.schedule, row.task, row.limit),
                Dated(row.date),
                exact((self.day - row.date).days),
            ]
            for row in self.overdue
        ]
        columns = [_("Vehicle"), _("Task"), _("Limit"), _("Due on"), _("Days late")]
        title = _("Overdue on {date}", date=Dated(self.day))
        return Table(title, columns, rows) if rows else None

    def coming_table(self) -> Table | None:
        """The visits that do the same work together, the most hours first."""
        alike: dict[str, list[PlannedVisit]] = defaultdict(list)
        for visit in self.visits:
            alike[work(self.schedule, visit.tasks)].append(visit)
        totals = {name: sum(one.hours for one in own) for name, own in alike.items()}
        rows = [
            [
                name,
                _few([one.vehicle for one in alike[name]]),
                exact(len(alike[name])),
                number(total),
            ]
            for name, total in sorted(totals.items(), key=lambda pair: -pair[1])
        ]
        columns = [_("Tasks"), _("Vehicles"), _("Visits"), in_unit(_("Time in a bay"), "h")]
        note = _("Planned from the vehicles' state on {date}.", date=Dated(self.day))
        if self.day + DAY < self.coming.first:
            note += " " + _("The work of the rest of this month is taken to be done as planned.")
        title = _("Next month's work: {month}", month=terms.dates(self.coming))
        return Table(title, columns, rows, note) if rows else None

    def visits_table(self) -> Table | None:
        return visits_table(self.schedule, self.visits) if self.visits else None


def _few(names: list[str]) -> str:
    return listed([shortened(name, 30) for name in dict.fromkeys(names)], 3)


def _schedule_after(day: datetime.date, records: RecordSet, plan: Plan, coming: Period) -> Schedule:
    """The schedule from the next morning, on what the records showed by that evening."""
    given, start = plan.scenario.schedule, day + DAY
    assert given
    changes: dict[str, object] = {"days": max(given.days, (coming.last - day).days)}
    if start < given.start:
        vehicles = [_earlier(one, start, given.start) for one in given.vehicles]
        changes |= {"vehicles": vehicles, "previous": None}
    elif start > given.start:
        # The new plan keeps to the old one's days where it can.
        visits = plan.results["schedule"]["visits"]
        changes["previous"] = [PlannedVisit.model_validate(one) for one in visits] or None
    section = given.model_copy(update=changes).model_dump(mode="json", exclude_none=True)
    section = starting_on(section, start, [])
    known = replace(records, orders=records.orders.where(records.orders.moments < day_of(start)))
    parts = parts_of(plan.scenario.cycle)
    after = with_state(unfinished(section), known, parts, [], complete=True)
    return checked_schedule(with_changes(section, after))


def _earlier(vehicle: Vehicle, start: datetime.date, plan_start: datetime.date) -> Vehicle:
    """A vehicle without its later services, and with a later typed reading counted back."""
    last = {key: one for key, one in vehicle.last.items() if one.date < start}
    changes: dict[str, object] = {"last": last, "replaced": None}
    ahead = ((vehicle.read_on or plan_start) - start).days
    is_recorded = vehicle.proposed and vehicle.proposed.meter == vehicle.meter
    if vehicle.meter and ahead > 0 and not is_recorded:
        meter = vehicle.meter - ahead * (vehicle.use_per_day or 0)
        least = max((one.meter or 0 for one in last.values()), default=0)
        changes |= {"meter": max(meter, least), "read_on": start}
    return vehicle.model_copy(update=changes)
