from typing import Annotated

from pydantic import AfterValidator, Field

from models.base import Amount, Document, Number, Remark, Share, refusal

SLOWEST_RATE = 1e-12
FASTEST_RATE = 1e6


def _zero_or_computable(rate: float) -> float:
    if 0 < rate < SLOWEST_RATE:
        raise refusal("Must be 0, or at least {least}.", least=SLOWEST_RATE)
    return rate


FailureRate = Annotated[Number, Field(ge=0, le=FASTEST_RATE), AfterValidator(_zero_or_computable)]
RepairRate = Annotated[Number, Field(ge=SLOWEST_RATE, le=FASTEST_RATE)]


class Repair(Document):
    """Rates are per hour. States: 1 full service, 2 a booth out, 3 down."""

    note: Remark | None = None
    lambda12: FailureRate
    lambda23: FailureRate
    lambda13: FailureRate | None = None
    mu21: RepairRate
    mu31: RepairRate
    mu32: RepairRate
    c: Annotated[Share, AfterValidator(_zero_or_computable)]
    required: Annotated[Number, Field(gt=0, le=1)] | None = None
    times: list[Amount] = Field(default=[], max_length=1000)
