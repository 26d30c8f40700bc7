"""What a schedule remembers of the records and the cycle behind it. Planning ignores all this."""

from typing import Annotated, Literal

from pydantic import Field

from models.base import Amount, Document, Name

Names = Annotated[list[Name], Field(max_length=2000)]

# What a task's proposed hours rest on. Recorded downtime includes waiting, and `assumed` hours
# rest on nothing.
HoursSource = Literal["labour", "cycle", "downtime", "assumed"]


class Counted(Document):
    """The orders that count as doing a task: those that meet every list that is not empty.

    An order needs one of the `codes` and one of the `words` in its text. Each of the `components`
    needs an order of its own. With all three empty, no order counts.
    """

    components: Names = []
    codes: Names = []
    words: Names = []


class TaskProposal(Document):
    """The hours that were proposed for a task. If the task's differ, they were typed."""

    hours: Amount
    source: HoursSource
