"""A forecast together with the sections that it rests on, checked against each other."""

from typing import Self

from pydantic import model_validator

from models.base import DAYS_PER_YEAR, Document, refusal
from models.cycle import Cycle
from models.forecast.inputs import Forecast
from models.forecast.upkeep import Upkeep
from models.schedule import Schedule

# Failures and visits in one run, and in all the runs together.
MAX_JOBS = 50_000
MAX_JOBS_IN_ALL = 10_000_000
# Runs × vehicles × elements.
MAX_PARTS = 40_000_000


class Basis(Document):
    """A forecast with its cycle and schedule.

    Its keys are a scenario's, so that a refusal's path is the scenario's own. A scenario does not
    make these checks when it is opened: an edit to the cycle must not lock anyone out of the rest.
    """

    cycle: Cycle
    schedule: Schedule
    forecast: Forecast

    @model_validator(mode="before")
    @classmethod
    def _has_its_sections(cls, data: object) -> object:
        if isinstance(data, dict) and data.get("cycle") is None:
            raise refusal("A forecast takes its lives and costs from a cycle. Add one.", "cycle")
        if isinstance(data, dict) and data.get("schedule") is None:
            raise refusal(
                "A forecast takes its vehicles and workshop from a schedule. Add one.", "schedule"
            )
        return data

    @model_validator(mode="after")
    def _elements_are_the_cycles(self) -> Self:
        known = {element.id for element in self.cycle.elements}
        for row, element in enumerate(self.forecast.elements):
            if element.id not in known:
                raise refusal(
                    "“{id}” is not among the cycle's elements. Add it there, or remove it from "
                    "the forecast.",
                    *("forecast", "elements", row, "id"),
                    id=element.id,
                )
        return self

    @model_validator(mode="after")
    def _vehicles_age(self) -> Self:
        if not self.schedule.vehicles:
            raise refusal("A forecast needs the schedule's vehicles.", "schedule", "vehicles")
        if self.cycle.unit == "day":
            return self
        if self.cycle.unit != self.schedule.unit:
            raise refusal(
                "The cycle's lives and the schedule's meters are in different units. Give both "
                "the same one.",
                *("schedule", "unit"),
            )
        for row, vehicle in enumerate(self.schedule.vehicles):
            if vehicle.use_per_day is None:
                raise refusal(
                    "The cycle's lives run by use, so vehicle {vehicle} needs its daily use.",
                    *("schedule", "vehicles", row, "use_per_day"),
                    vehicle=vehicle.id,
                )
        return self

    @model_validator(mode="after")
    def _work_is_bounded(self) -> Self:
        upkeep, vehicles = Upkeep(self.cycle, self.schedule), self.schedule.vehicles
        days = max(self.schedule.days, DAYS_PER_YEAR)
        use = days * sum(map(upkeep.daily_use, vehicles))
        elements = upkeep.known(one.id for one in self.forecast.elements)
        failures = [use / one.life.positive_distribution().mean for one in elements]
        visits = upkeep.rules.visits_within(days)
        jobs = round(visits + sum(failures))
        if jobs > MAX_JOBS:
            worst = ("forecast", "elements", failures.index(max(failures)), "id")
            raise refusal(
                "A forecast would hold about {jobs} failures and visits, and the limit is {most}. "
                "Check the lives and the daily use, or take fewer vehicles or days.",
                *(("schedule", "tasks") if visits > max(failures) else worst),
                jobs=jobs,
                most=MAX_JOBS,
            )
        most = min(MAX_JOBS_IN_ALL // max(1, jobs), MAX_PARTS // (len(vehicles) * len(elements)))
        if self.forecast.runs > most:
            raise refusal(
                "A depot of this size can have at most {most} runs.", "forecast", "runs", most=most
            )
        return self
