"""What a schedule remembers of the records and the cycle behind it. No result depends on these."""

from typing import Annotated, Literal

from pydantic import Field

from models.base import Amount, Count, Document, Name, Span
from models.cycle.fleet import Date

Names = Annotated[list[Name], Field(max_length=2000)]

# What proposed hours rest on, the best first. Recorded downtime includes waiting, and `assumed`
# hours rest on nothing. The planner has vouched for `confirmed` ones.
HoursSource = Literal["confirmed", "labour", "cycle", "downtime", "assumed"]


class CountedOrders(Document):
    """The orders that count as doing a task: those that meet every list that is not empty.

    An order needs one of the `codes`, and one of the `words` in its text. Each of the `components`
    needs an order of its own. With `listed`, a fleet list's last service counts too.
    """

    components: Names = Field(default=[])
    codes: Names = Field(default=[])
    words: Names = Field(default=[])
    listed: bool = False


class AdoptedLevel(Document):
    """A level of the cycle, counted from 1, as it stood when it became a task.

    `hours` were proposed, so the task's were typed if they differ. `unsafe` names the cycle's
    elements that no interval keeps within their bounds, and `unconfirmed` those whose severity was
    a placeholder.
    """

    level: Annotated[Count, Field(ge=1)]
    interval: Span
    hours: Amount
    hours_source: HoursSource
    unsafe: Names = Field(default=[])
    unconfirmed: Names = Field(default=[])


class RecordedState(Document):
    """The values that the records last gave a vehicle. Any of its own that differs was typed."""

    meter: Amount | None = None
    use_per_day: Amount | None = None
    last: Annotated[dict[Name, Date], Field(max_length=200)] = Field(default={})


class ScheduleProposal(Document):
    """The margin last proposed from the records. A schedule's that differs was typed."""

    margin_days: Annotated[Count, Field(ge=0, le=365)]
