"""What a scenario remembers of the records behind its values. No result depends on it."""

import datetime
from typing import Annotated, Literal

from pydantic import Field

from models.base import Amount, Count, Document, Name, Number, Span
from models.evidence import AfterFailure
from models.lifetimes import Family

Basis = Literal["date", "meter"]
Serial = Annotated[Count, Field(ge=0)]


class Selection(Document):
    """Which records of a stored set are fitted: one `type` of asset or all, within a period.

    With `own_ends`, each asset is watched only until its own last record.
    """

    name: Name
    basis: Basis
    type: Name | None = None
    first: datetime.date | None = None
    last: datetime.date | None = None
    own_ends: Literal[True] | None = None


class RestsOn(Selection):
    """A selection, and the state of its set when it was read. Any change raises the `revision`."""

    latest_import: Serial
    revision: Serial


class Amounts(Document):
    """What the records say of a component beside its life, under the keys of a cycle's element."""

    cost: Amount | None = None
    failure_cost: Amount | None = None
    current: Span | None = None


class ElementProposal(Amounts):
    """The amounts last proposed for an element, and how its `component` was fitted.

    An element's value that differs from the one here was typed.
    """

    component: Name
    chosen: Family | None = None
    after_failure: AfterFailure | None = None


class ComponentYear(Document):
    cost: Number
    failures: Serial


class LastYear(Document):
    """What the selected assets' last year cost, in all and by component. `vehicles` is a mean.

    A year that `has_gap` has a long spell without any order, as if an export were missing.
    """

    first: datetime.date
    last: datetime.date
    vehicles: Amount
    currency: Name
    cost: Number | None = None
    unpriced_orders: Serial
    has_gap: bool
    components: dict[Name, ComponentYear]


class CycleProposal(Document):
    """The values last proposed for a cycle. An empty `cost_unit` is a currency with no name."""

    cost_unit: Name | None = None
    units_per_year: Span | None = None
    vehicles: Serial | None = None
    names: list[Name] | None = None
    last_year: LastYear | None = None


class Practice(Document):
    """How the fleet is run today, as its records show it. `components` are by name."""

    cost_unit: Name | None = None
    units_per_year: Span | None = None
    components: dict[Name, Amounts] = Field(default_factory=dict)
    last_year: LastYear | None = None
