from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from dashboard.wording.language import _
from models.parts.family import JOINED

PER_HOUR = "1/h"
PERCENT = "%"


@dataclass(frozen=True)
class Field:
    words: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    choices: Mapping[Any, str] | None = None

    @property
    def label(self) -> str:
        return f"{_(self.words)}\N{NO-BREAK SPACE}{self.symbol}".strip()

    @property
    def heading(self) -> str:
        return f"{self.label} [{_(self.unit)}]" if self.unit else self.label

    @property
    def factor(self) -> int:
        return 100 if self.unit == PERCENT else 1


def choice_label(words: str) -> str:
    return JOINED.join(_(part) for part in words.split(JOINED))


def under(prefix: str, fields: Mapping[str, Field]) -> dict[str, Field]:
    return {f"{prefix}.{key}": field for key, field in fields.items()}
