"""Where a task came from, and which orders count as doing it. No result depends on these."""

from typing import Annotated

from pydantic import Field

from models.base import Count, Document, Name, Span


class CountedOrders(Document):
    """The stored orders that count as a task: those on any of these `components`."""

    components: Annotated[list[Name], Field(max_length=2000)] = []


class AdoptedLevel(Document):
    """A level of the cycle, counted from 1, as it stood when it became a task."""

    level: Annotated[Count, Field(ge=1)]
    interval: Span
