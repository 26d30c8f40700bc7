"""Which format of scenario each key needs, so that a file is no newer than its contents."""

from functools import cache
from typing import Any

from pydantic import BaseModel, Field

_MARK = "since_format"


def since(format: int, default: Any = None) -> Any:
    """Declare an optional key that a later format brought: `cautious: bool = since(2, True)`.

    At its default the key is left out of every dump, so that older programs can read the rest.
    """
    return Field(
        default, exclude_if=lambda value: value == default, json_schema_extra={_MARK: format}
    )


def lowest_format(value: object) -> int:
    """The oldest format that holds a document, or any part of one."""
    if isinstance(value, BaseModel):
        later = _later_keys(type(value))
        own = [format for key, format, default in later if getattr(value, key) != default]
        return max([lowest_format(vars(value)), *own])
    if isinstance(value, dict):
        value = list(value.values())
    if not isinstance(value, list | tuple):
        return 1
    parts = (one for one in value if not isinstance(one, float | int | str | None))
    return max(map(lowest_format, parts), default=1)


@cache
def _later_keys(model: type[BaseModel]) -> list[tuple[str, int, object]]:
    return [
        (key, format, field.default)
        for key, field in model.model_fields.items()
        if isinstance(field.json_schema_extra, dict)
        and isinstance(format := field.json_schema_extra.get(_MARK), int)
    ]
