"""How an import is kept: as chunks of JSON, each compressed with zlib.

The first chunk is {"unit", "currency", "withdrawn"}. Each later one is {"table", "columns"} for up
to `_ROWS` rows, with the columns of `rows.STORED`. A column of numbers is a list, with null for
unknown. A column of texts is {"texts", "places"}: each text once, and each row's place among them.
"""

import zlib
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from dashboard.store.records.merging import Layer
from dashboard.store.records.rows import STORED, distinct, length

# Few enough that other threads soon get their turn.
_ROWS = 10_000


def written(layer: Layer) -> Iterator[bytes]:
    yield _packed({"unit": layer.unit, "currency": layer.currency, "withdrawn": layer.withdrawn})
    for name, table in layer.tables.items():
        for first in range(0, length(table), _ROWS):
            columns = {field: _plain(table[field][first : first + _ROWS]) for field in STORED[name]}
            yield _packed({"table": name, "columns": columns})


def read(chunks: Iterable[bytes]) -> Layer:
    contents = (orjson.loads(zlib.decompress(chunk)) for chunk in chunks)
    head = next(contents)
    parts = {
        name: {field: [column] for field, column in empty.items()}
        for name, empty in Layer().tables.items()
    }
    for content in contents:
        name, columns = content["table"], content["columns"]
        for field, kind in STORED[name].items():
            parts[name][field].append(_array(columns[field], kind))
    # Each column's parts are let go as it is joined, so that the rows are never held twice.
    tables = {
        name: {field: np.concatenate(parts[name].pop(field)) for field in fields}
        for name, fields in STORED.items()
    }
    return Layer(
        tables,
        np.array(head["withdrawn"], np.int64),
        head["unit"],
        head["currency"],
    )


def _packed(content: dict[str, Any]) -> bytes:
    return zlib.compress(orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY), 1)


def _plain(column: NDArray[Any]) -> object:
    if column.dtype != object:
        return np.ascontiguousarray(column)
    texts, places = distinct(column)
    # Half of a surrogate pair, which a cut text can end in, cannot be written as JSON.
    whole = [text and text.encode(errors="replace").decode() for text in texts]
    return {"texts": whole, "places": places}


def _array(column: Any, kind: type) -> NDArray[Any]:
    if kind is object:
        return np.array(column["texts"], object)[column["places"]]
    return np.array(column, kind)
