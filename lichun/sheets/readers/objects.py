"""Rows that are objects, from JSON or from Python. Their keys together are the headers."""

import json
import math
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from datetime import date, datetime, time, timedelta
from enum import Enum
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_BYTES, CHUNK_ROWS, Cells, Flaw, frame_of
from lichun.sheets.columns.headers import header_score, meaning_of
from lichun.sheets.readers.cell_text import duration_text
from lichun.sheets.table import storable

KeyPath = tuple[Any, ...]

MAX_NESTED_KEYS = 50
"""An object with more keys than this, over all rows, is a map of data and stays one cell."""
MAX_DEPTH = 5
_PLAIN = frozenset((str, int, float, bool, type(None)))


class Record(NamedTuple):
    row_no: int
    value: Any
    """A mapping. Anything else makes a refused row."""
    flaw: Flaw | None = None


def key_paths(records: Iterable[Record]) -> list[KeyPath]:
    """The keys that lead to each column's cells, such as ("birth", "year")."""
    below: dict[Any, dict[KeyPath, None]] = {}
    plain: set[Any] = set()
    for rows, (_, value, _) in enumerate(records, 1):
        limits.check_rows(rows)
        if not is_object(value):
            continue
        if plain.issuperset(value) and _PLAIN.issuperset(map(type, value.values())):
            continue
        for key, cell in value.items():
            if key not in below:
                below[key] = {}
                limits.check_columns(len(below))
            if is_object(cell):
                if len(below[key]) <= MAX_NESTED_KEYS:
                    below[key].update(dict.fromkeys(_leaves(cell, MAX_DEPTH - 1)))
            elif () not in below[key] and value_text(cell) is not None:
                below[key][()] = None
                plain.add(key)
    return opened({key: list(paths) for key, paths in below.items()})


def opened(below: Mapping[Any, list[KeyPath]]) -> list[KeyPath]:
    """The columns, given the paths under each key. Objects that bear on no birth stay whole."""
    dated = header_score([str(key) for key, paths in below.items() if not any(paths)])
    columns: list[KeyPath] = []
    for key, paths in below.items():
        names = {str(name) for path in paths for name in (key, *path)}
        wanted = len(paths) <= MAX_NESTED_KEYS and (not dated or any(map(meaning_of, names)))
        columns += [(key, *path) for path in paths] if wanted and paths else [(key,)]
    limits.check_columns(len(columns))
    return columns


def header_parts(paths: Iterable[KeyPath]) -> list[tuple[str, ...]]:
    return [tuple(storable(str(key)).strip() for key in path) for path in paths]


def is_object(value: object) -> bool:
    return type(value) is dict or (type(value) not in _PLAIN and isinstance(value, Mapping))


def _leaves(value: Mapping[Any, Any], depth: int) -> Iterator[KeyPath]:
    for key, cell in value.items():
        if is_object(cell) and depth > 1:
            yield from ((key, *path) for path in _leaves(cell, depth - 1))
        elif cell is not None:
            yield (key,)


def cell_at(value: Any, path: KeyPath) -> Any:
    for key in path:
        value = value.get(key) if is_object(value) else None
    return value


def value_text(value: Any) -> str | None:
    """A typed value as a Parquet file's column of its type gives it."""
    if value is None or type(value) is str:
        return value
    if type(value) in (int, float):
        return repr(value) if value == value else None
    if isinstance(value, np.datetime64 | np.timedelta64):
        unit = "D" if np.datetime_data(value.dtype)[0] == "D" else "us"
        return value_text(value.astype(f"{value.dtype.kind}8[{unit}]").item())
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float | np.floating):
        return None if math.isnan(value) else str(value)
    # pandas has a missing time, which passes for a datetime, and a missing anything.
    if type(value).__name__ in ("NaTType", "NAType"):
        return None
    if isinstance(value, datetime):
        return value.isoformat(" ")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_text(round(value.total_seconds()))
    if isinstance(value, Enum):
        return value_text(value.value)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, list | tuple | dict):
        try:
            return json.dumps(value, ensure_ascii=False, default=str)
        except (TypeError, ValueError, RecursionError):
            return "…"
    return str(value)


def object_batches(
    records: Iterable[Record],
    paths: list[KeyPath],
    as_text: Callable[[Any], str | None] = value_text,
) -> Generator[pl.DataFrame, None, None]:
    # A key that holds text in one row and an object in another has a column for each.
    parents = {path[:size] for path in paths for size in range(1, len(path))}
    flat = None if parents else [key for (key,) in paths]
    rows: list[tuple[int, Cells, Flaw | None]] = []
    size = 0
    for row_no, value, flaw in records:
        if not is_object(value):
            cells, flaw = [as_text(value) or "null"], Flaw.NOT_AN_OBJECT
        elif flat is not None:
            cells = [as_text(value.get(key)) or "" for key in flat]
        else:
            found = ((path, cell_at(value, path)) for path in paths)
            cells = [
                "" if path in parents and is_object(c) else as_text(c) or "" for path, c in found
            ]
        line = "".join(cells)
        if not line.isascii() and line.encode(errors="replace").decode() != line:
            cells = [cell.encode(errors="replace").decode() for cell in cells]  # a lone surrogate
        rows.append((row_no, cells, flaw))
        size += len(line) + 16 * len(paths)
        if len(rows) == CHUNK_ROWS or size > CHUNK_BYTES:
            yield frame_of(rows, len(paths))
            rows, size = [], 0
    yield frame_of(rows, len(paths))
