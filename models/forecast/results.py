"""What the simulated depot did, and what would change it. Every amount is the whole fleet's."""

import datetime
from typing import Literal

from models.base import Document

Verdict = Literal["met", "close", "short"]
Change = Literal["bay", "hours", "vehicle", "spares"]


class Estimate(Document):
    """The mean of the runs. With endless runs it would lie within `margin`, 19 times in 20."""

    mean: float
    margin: float


class Range(Estimate):
    """One run in ten falls below `low` and one above `high`, by chance or by doubt in the lives."""

    low: float
    high: float


class Totals(Document):
    """The fleet's totals over some days.

    `downtime_hours` are vehicles' hours out of service, nights and waiting included.
    """

    failures: Range
    cost: Range
    downtime_hours: Range


class Causes(Document):
    """The mean number of vehicles that are out, by cause."""

    planned: float
    repair: float
    waiting_for_bay: float
    waiting_for_part: float


class Morning(Document):
    """The vehicles ready at the start of a day's shift: the mean, and 10 to 90 % of the runs."""

    date: datetime.date
    mean: float
    low: int
    high: int


class Month(Document):
    """The `days` of a calendar month that the forecast spans, from the day `first`."""

    first: datetime.date
    days: int
    cost: Range
    planned_cost: float
    failure_cost: float


class ElementForecast(Document):
    """One element's failures and its demand for spares.

    `vehicles_out` is the mean number that its failures keep out. `pipeline` is the mean number of
    parts away for their turnaround. It and `spares_needed` need a turnaround. `unknown_ages` counts
    the vehicles on which it starts at a random age.
    """

    id: str
    failures_per_year: Range
    demand_per_year: float
    demand_margin: float
    pipeline: float | None
    spares_needed: int | None
    vehicles_out: float
    waiting_for_part: float
    unknown_ages: int


class Purchase(Document):
    """One more spare of `element`: all the money spent so far, and the backorders then left."""

    element: str | None
    spent: float
    backorders: float


class SparesPlan(Document):
    """The `stock` that the budget buys, from none. Without a budget there is only the `curve`.

    Backorders are the mean number of parts that are wanted and not in stock. Elements that are
    `left_out` use spares, but lack a price or a turnaround.
    """

    stock: dict[str, int] | None
    spent: float | None
    backorders: float | None
    curve: list[Purchase]
    left_out: list[str]


class Gain(Document):
    """A changed depot less the present one, run for run on the same random numbers."""

    morning_cover: Estimate
    vehicles_ready: Estimate
    failures_per_year: Estimate
    cost_per_year: Estimate


class Option(Document):
    """A change, which takes the bays, the hours a day or the fleet `to` a new number.

    More spares have their new `stock` instead. Options of one `rank` cannot be told apart. One with
    no rank gains nothing beyond its margin.
    """

    change: Change
    to: float | None
    stock: dict[str, int] | None
    morning_cover: Estimate
    gain: Gain
    rank: int | None


class Fewest(Document):
    """The least `count` that reaches the wanted cover, or None if none does.

    `morning_cover` is with `tried`, which is that count or else the best that was found. It is
    `close` if the wanted cover lies within the margin, at this count or the one below.
    """

    count: int | None
    tried: int
    morning_cover: Estimate
    close: bool


class Regime(Document):
    """A year of the depot under one set of intervals. `late_days` are those of its plan."""

    morning_cover: Estimate
    availability: Estimate
    failures_per_year: Range
    cost_per_year: Range
    late_days: int


class AgainstToday(Document):
    """Today's intervals and the cycle's, planned by the same search. `gain` is new less today.

    Only `elements` have both intervals and a task. The others are kept as the schedule has them.
    """

    today: Regime
    new: Regime
    gain: Gain
    elements: list[str]


class WhatHelps(Document):
    """What would cover more mornings, from so many `runs` of each depot.

    The `options` are the best first. They are `ranked_by` the mornings covered, or by the vehicles
    ready if none changes those.
    """

    runs: int
    options: list[Option]
    ranked_by: Literal["morning_cover", "vehicles_ready"]
    fewest_vehicles: Fewest
    fewest_bays: Fewest
    against_today: AgainstToday | None


class Gaps(Document):
    """What the totals leave out, or rest on without evidence. The lists hold IDs.

    `left_out` are the cycle's elements that the forecast lacks, so that they never fail.
    `unpriced` elements have no failure cost, and `unpriced_tasks` no cost of their own or of any
    element. On some vehicles or all, no task renews or inspects the `unserved` elements. Tasks name
    `stray` elements that the cycle lacks. The ranges hold no doubt about the `sure_lives`. A plan
    with `late_days` puts off work, which keeps vehicles in service that should not be.
    """

    left_out: list[str]
    unpriced: list[str]
    unpriced_tasks: list[str]
    unserved: list[str]
    stray: list[str]
    sure_lives: list[str]
    late_days: int


class ForecastResults(Document):
    """The forecast of a depot.

    `failures` and `cost` are over all the `days`, and `year` has a year's. That is the first 365
    days, to which a shorter schedule is planned on. `cover_by_required[n]` is the morning cover if
    n vehicles are required. The `verdict` is "close" while the wanted cover lies within the margin.
    A quick estimate has no `helps`.
    """

    runs: int
    days: int
    vehicles: int
    verdict: Verdict
    availability: Range
    morning_cover: Range
    failures: Range
    cost: Range
    year: Totals
    cover_by_required: list[Estimate]
    out: Causes
    mornings: list[Morning]
    months: list[Month]
    elements: list[ElementForecast]
    spares: SparesPlan
    gaps: Gaps
    helps: WhatHelps | None
