"""What the workshop needs to know of each visit: the work, the meter and the last day allowed."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.answer import Verdict
from dashboard.wording.formats import Dated
from dashboard.wording.language import _, ngettext
from models.schedule import PlannedVisit, Task, Vehicle
from models.schedule.rules import Rules

# Work is called early if less than this share of its interval has been used.
_EARLY = 0.25
_MONTH = 31


@dataclass(frozen=True)
class JobCard:
    """A planned visit. `tasks` are those that no other of them includes, the longest first.

    `hours` are by day, and `meter` is expected on the first. `last_day` is the earliest of its
    tasks' due dates. If a task is `unknown`, having no record, it is None unless it has passed.
    `repeated_on` is when a visit soon after does all its work again. `renewed_lately` has the days
    on which its elements were renewed outside their tasks, by id.
    """

    visit: PlannedVisit
    tasks: Sequence[Task]
    included: Sequence[Task]
    hours: Mapping[datetime.date, float]
    meter: int | None
    last_day: datetime.date | None
    overdue: bool
    unknown: bool
    repeated_on: datetime.date | None
    renewed_lately: Mapping[str, datetime.date]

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

        # The name of a task from the cycle only lists its elements once more.
        included = [task for task in self.included if not task.adopted]
        lines = [
            *([_("Includes: {names}", names=_names(included))] if included else []),
            *([_("Renew: {names}", names=named(renewed))] if renewed else []),
            *([_("Inspect: {names}", names=named(inspected))] if inspected else []),
        ]
        for key, date in self.renewed_lately.items():
            lines.append(_("Last renewed on {date}: {name}", date=Dated(date), name=named([key])))
        if self.repeated_on:
            lines.append(
                _(
                    "All this is done again on {date}. Leave this visit out only if the vehicle "
                    "stands until then.",
                    date=Dated(self.repeated_on),
                )
            )
        return lines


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
    cards, visits = [], sorted(solved.results.visits, key=lambda visit: visit.date)
    for visit, following in zip(visits, _following(visits), strict=True):
        vehicle, day = vehicles[visit.vehicle], schedule.day(visit.date)
        tasks = sorted((rules.tasks[key] for key in visit.tasks), key=lambda task: -task.hours)
        below = {task.includes for task in tasks}
        limits = [due[vehicle.id, key] for key in visit.tasks]
        last_day = min((limit for limit in limits if limit is not None), default=None)
        if None in limits and last_day is not None and last_day >= day:
            last_day = None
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
                repeated_on=_repeated_on(rules, vehicle, visit, following),
                renewed_lately=_renewed_lately(rules, vehicle, visit),
            )
        )
        due |= {(vehicle.id, key): day + clocks[vehicle.id][key].period for key in visit.tasks}
    return cards


def _following(visits: Sequence[PlannedVisit]) -> list[PlannedVisit | None]:
    """For each visit, its vehicle's next one."""
    found, latest = [], dict[str, PlannedVisit]()
    for visit in reversed(visits):
        found.append(latest.get(visit.vehicle))
        latest[visit.vehicle] = visit
    return found[::-1]


def _repeated_on(
    rules: Rules, vehicle: Vehicle, visit: PlannedVisit, following: PlannedVisit | None
) -> datetime.date | None:
    """A short visit can keep a vehicle within its limit while it waits for a longer one."""
    if following is None or visit.fixed == "booked" or set(visit.tasks) - set(following.tasks):
        return None
    shortest = min(rules.period(vehicle, key) for key in visit.tasks)
    is_soon = (following.date - visit.date).days <= min(_MONTH, _EARLY * shortest)
    return following.date if is_soon else None


def _renewed_lately(
    rules: Rules, vehicle: Vehicle, visit: PlannedVisit
) -> dict[str, datetime.date]:
    return {
        element: last.date
        for key in visit.tasks
        for element in rules.tasks[key].renews or ()
        if (last := (vehicle.replaced or {}).get(element))
        and (visit.date - last.date).days < _EARLY * rules.period(vehicle, key)
    }
