"""What the workshop needs to know of each visit: the work, the meter and the last day allowed."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.answer import Verdict
from dashboard.wording.language import _, ngettext
from models.schedule import PlannedVisit, Task
from models.schedule.rules import Rules


@dataclass(frozen=True)
class JobCard:
    """A planned visit. `tasks` are those that no other of them includes, the longest first.

    `hours` are by day, and `meter` is expected on the first. `last_day` is the earliest of its
    tasks' due dates: None if all of them are `unknown`, having no record.
    """

    visit: PlannedVisit
    tasks: Sequence[Task]
    included: Sequence[Task]
    hours: Mapping[datetime.date, float]
    meter: int | None
    last_day: datetime.date | None
    overdue: bool
    unknown: bool

    @property
    def work(self) -> str:
        return _names(self.tasks)

    @property
    def marks(self) -> list[Verdict]:
        """What sets this visit apart, the gravest first."""
        marks = []
        if self.last_day and (days := (self.visit.date - self.last_day).days) > 0:
            text = (
                ngettext("Overdue: {n} day late", "Overdue: {n} days late", days, n=days)
                if self.overdue
                else ngettext("{n} day late", "{n} days late", days, n=days)
            )
            marks.append(Verdict(text, "bad"))
        if self.unknown:
            marks.append(Verdict(_("Last service unknown"), "warning"))
        if self.visit.fixed == "booked":
            marks.append(Verdict(_("Booked")))
        return marks

    def details(self, elements: Mapping[str, str]) -> list[str]:
        """Lines that spell the work out. `elements` has the names of the cycle's, by id."""
        tasks = [*self.tasks, *self.included]
        renewed = dict.fromkeys(key for task in tasks for key in task.renews or ())
        inspected = dict.fromkeys(
            key for task in tasks for key in task.inspects or () if key not in renewed
        )

        def named(keys: Iterable[str]) -> str:
            return ", ".join(elements.get(key, key) for key in keys)

        return [
            *([_("Includes: {names}", names=_names(self.included))] if self.included else []),
            *([_("Renew: {names}", names=named(renewed))] if renewed else []),
            *([_("Inspect: {names}", names=named(inspected))] if inspected else []),
        ]


def _names(tasks: Iterable[Task]) -> str:
    return ", ".join(task.name or task.id for task in tasks)


def job_cards(solved: SolvedSchedule) -> list[JobCard]:
    """A card for each visit, by date."""
    schedule, rules = solved.inputs, Rules(solved.inputs)
    vehicles = {vehicle.id: vehicle for vehicle in schedule.vehicles}
    clocks = {key: rules.clocks(vehicle) for key, vehicle in vehicles.items()}
    due = {
        (vehicle, key): clock.due if clock.last_done else None
        for vehicle, own in clocks.items()
        for key, clock in own.items()
    }
    cards = []
    for visit in sorted(solved.results.visits, key=lambda visit: visit.date):
        vehicle, day = vehicles[visit.vehicle], schedule.day(visit.date)
        tasks = sorted((rules.tasks[key] for key in visit.tasks), key=lambda task: -task.hours)
        below = {task.includes for task in tasks}
        limits = [due[vehicle.id, key] for key in visit.tasks]
        last_day = min((limit for limit in limits if limit is not None), default=None)
        meter, daily = rules.meter_at_start(vehicle), vehicle.use_per_day
        stay = rules.stay(day, visit.tasks)
        cards.append(
            JobCard(
                visit,
                tasks=[task for task in tasks if task.id not in below],
                included=[task for task in tasks if task.id in below],
                hours={schedule.date(on): hours for on, hours in stay.items()},
                meter=None if meter is None or daily is None else round(meter + day * daily),
                last_day=None if last_day is None else schedule.date(last_day),
                overdue=last_day is not None and last_day < 0,
                unknown=None in limits,
            )
        )
        due |= {(vehicle.id, key): day + clocks[vehicle.id][key].period for key in visit.tasks}
    return cards
