"""The document that holds every input, and the one function that solves it."""

from typing import Literal

from pydantic import JsonValue, field_serializer, model_validator

from models.base import Document, Name, refusal
from models.bays import Bays, BaysResults, solve_bays
from models.cycle import Cycle, CycleResults, solve_cycle
from models.fitting.section import Failures, FailuresResults, solve_failures
from models.forecast import Basis, Forecast, ForecastResults, solve_forecast
from models.formats import lowest_format, since
from models.parts import Parts, PartsResults, solve_parts
from models.repair import Repair, RepairResults, solve_repair
from models.schedule import Schedule, ScheduleResults, solve_schedule

FORMAT = 2


class Scenario(Document):
    """Any key is read under any `format`, and a dump states the lowest that holds its keys."""

    format: Literal[1, 2] = 1
    name: Name = ""
    repair: Repair | None = None
    cycle: Cycle | None = None
    bays: Bays | None = None
    parts: Parts | None = None
    failures: Failures | None = None
    schedule: Schedule | None = since(2)
    forecast: Forecast | None = since(2)
    # By section, the values that an example put there. Reports name those that still stand, and
    # `solve` ignores them.
    from_example: dict[str, dict[str, JsonValue]] | None = since(2)

    @model_validator(mode="before")
    @classmethod
    def _is_not_from_the_future(cls, data: object) -> object:
        # Checked first: a newer file's unknown keys are not the user's mistakes.
        version = data.get("format") if isinstance(data, dict) else None
        if isinstance(version, int | float) and version > FORMAT:
            raise refusal(
                "This scenario has format {found}, from a newer Ramplan. "
                "This one reads format {known}: upgrade it to open the scenario.",
                "format",
                found=version,
                known=FORMAT,
            )
        return data

    @field_serializer("format")
    def _lowest_format(self, _stated: int) -> int:
        return lowest_format(self)


class Results(Document):
    format: int
    name: str
    repair: RepairResults | None
    cycle: CycleResults | None
    bays: BaysResults | None
    parts: PartsResults | None
    failures: FailuresResults | None
    schedule: ScheduleResults | None = since(2)
    forecast: ForecastResults | None = since(2)


def solve(scenario: Scenario) -> Results:
    """Solve each section that the scenario has. Pure: equal scenarios give equal results.

    A forecast that does not fit its cycle and schedule raises `ValidationError`, before any work.
    """
    sections = {key: getattr(scenario, key) for key in Basis.model_fields}
    basis = Basis.model_validate(sections) if scenario.forecast else None
    schedule = solve_schedule(scenario.schedule) if scenario.schedule else None
    return Results(
        format=scenario.format,
        name=scenario.name,
        repair=solve_repair(scenario.repair) if scenario.repair else None,
        cycle=solve_cycle(scenario.cycle) if scenario.cycle else None,
        bays=solve_bays(scenario.bays) if scenario.bays else None,
        parts=solve_parts(scenario.parts) if scenario.parts else None,
        failures=solve_failures(scenario.failures) if scenario.failures else None,
        schedule=schedule,
        forecast=solve_forecast(basis, schedule) if basis else None,
    )
