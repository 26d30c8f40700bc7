"""The types that every section's inputs and results are built from."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, LiteralString

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, Strict
from pydantic_core import PydanticCustomError

DAYS_PER_YEAR = 365
HOURS_PER_YEAR = 8760.0
# Absorbs binary rounding, so that 0.3 holds three steps of 0.1.
ROUNDING = 1e-9

Json = dict[str, Any]
Floats = NDArray[np.float64]
Whole = NDArray[np.int64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Document(BaseModel):
    """The base of every input and result: frozen, with no unknown keys and finite numbers."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def refusal(template: LiteralString, *at: str | int, **values: str | float) -> PydanticCustomError:
    """A validation error that keeps its template and values apart, so it can be reworded.

    `at` is the path to the offending field, relative to the model being validated.
    """
    return PydanticCustomError("refused", template, {**values, "template": template, "at": at})


def refuse_repeated_ids(key: str, ids: Iterable[str]) -> None:
    """Refuse the first row of the list under `key` that has the ID of an earlier one."""
    seen = set()
    for row, one in enumerate(ids):
        if one in seen:
            raise refusal(
                "The ID “{id}” is used twice. Give each row its own.", key, row, "id", id=one
            )
        seen.add(one)


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# Strict, because text such as "1.234" means different numbers to different people.
Number = Annotated[float, Strict()]
Count = Annotated[int, Strict(), BeforeValidator(_whole)]
Share = Annotated[Number, Field(ge=0, le=1)]
Span = Annotated[Number, Field(ge=1e-9, le=1e15)]
Amount = Annotated[Number, Field(ge=0, le=1e15)]

_PRINTABLE = r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$"
Name = Annotated[str, Field(max_length=200, pattern=_PRINTABLE)]
Remark = Annotated[str, Field(max_length=2000, pattern=_PRINTABLE)]


def whole_times(part: float, whole: float) -> int:
    """How many times `part` fits into `whole`."""
    # The slack is relative and slight: on a steep life, a little more time is much more risk.
    return int(whole / part * (1 + 1e-13))


Unit = Literal["day", "km", "hour", "cycle"]
# Between the parts of a choice's words that are translated one by one.
JOINED = " · "
