"""Rows that a program hands over: dicts, or a Polars or pandas frame."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any

import numpy as np
import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_ROWS
from lichun.sheets.layout import Layout
from lichun.sheets.readers.frames import frame_table
from lichun.sheets.readers.objects import (
    KeyPath,
    Record,
    cell_at,
    header_parts,
    key_paths,
    object_batches,
    value_text,
)
from lichun.sheets.table import Table
from lichun.texts import text

FORMAT = "records"
_EXACT_WHOLE_NUMBERS = 2**53


def open_records(source: Any) -> Table:
    """The cells that a file of the same values would give. Rows are numbered from 1."""
    if isinstance(source, pl.LazyFrame):
        source = source.collect()
    if isinstance(source, pl.DataFrame):
        limits.check_rows(source.height)
        if not source.width:
            raise _no_rows()
        return frame_table(FORMAT, source.schema, source.iter_slices(CHUNK_ROWS))
    # pandas is no dependency, so its frames are known by what they have.
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return _from_objects(*_pandas_rows(source))
    if isinstance(source, str | bytes | Mapping) or not isinstance(source, Iterable):
        raise InputError(
            text(
                "files.not_records",
                "Cannot read rows from a {kind}: give a path, a list of dicts, "
                "or a Polars or pandas frame.",
                kind=type(source).__name__,
            )
        )
    rows = []
    for row in source:
        rows.append(row)
        limits.check_rows(len(rows))
    return _from_objects(rows, {})


def _from_objects(rows: list[Any], names: dict[Any, tuple[str, ...]]) -> Table:
    """`names` gives the header for a key that only stands for one."""
    if not (paths := key_paths(Record(0, row) for row in rows)):
        raise _no_rows()
    parts = header_parts((*names.get(path[0], path[:1]), *path[1:]) for path in paths)
    zones, mixed = {}, []
    for index, path in enumerate(paths):
        found = {_zone(cell) for cell in _cells(rows, path) if _is_moment(cell)}
        if len(found) > 1:
            mixed.append(index)
        elif found and (zone := found.pop()):
            zones[index] = zone
    # An offset does not say whether it is summer time, so differing zones get a column.
    parts += [(*parts[index], "tz") for index in mixed]
    layout = Layout(FORMAT, [".".join(part) for part in parts])
    records = (Record(number, row) for number, row in enumerate(rows, 1))
    batches = (
        _with_zones(batch, rows, [paths[index] for index in mixed])
        for batch in object_batches(records, paths, _cell_text)
    )
    return Table(layout, batches, zones, parts)


def _cells(rows: Iterable[Any], path: KeyPath) -> Iterator[Any]:
    return (cell_at(row, path) for row in rows)


def _with_zones(batch: pl.DataFrame, rows: list[Any], paths: list[KeyPath]) -> pl.DataFrame:
    for path in paths:
        cells = _cells((rows[row_no - 1] for row_no in batch["row_no"]), path)
        zones = [_zone(cell) if _is_moment(cell) else None for cell in cells]
        column = pl.Series(f"c{batch.width - 2}", zones, pl.String)
        batch = batch.insert_column(batch.width - 1, column)
    return batch


def _is_moment(cell: object) -> bool:
    # pandas' missing time is a datetime that equals nothing.
    return isinstance(cell, datetime) and cell == cell


def _zone(moment: datetime) -> str | None:
    """The name that zoneinfo or pytz has for a datetime's zone."""
    return getattr(moment.tzinfo, "key", None) or getattr(moment.tzinfo, "zone", None)


def _cell_text(value: object) -> str | None:
    """One missing value turns a pandas column of whole numbers into floats: 7.0 is the id 7."""
    whole = isinstance(value, float | np.floating) and float(value).is_integer()
    if whole and abs(number := int(value)) < _EXACT_WHOLE_NUMBERS:  # type: ignore[call-overload]
        return str(number)
    return value_text(value)


def _pandas_rows(frame: Any) -> tuple[list[Any], dict[Any, tuple[str, ...]]]:
    """Rows as dicts, and the header for each key: a frame may have two columns of one name."""
    limits.check_rows(len(frame))
    if levels := [name for name in frame.index.names if name is not None]:
        frame = frame.reset_index([name for name in levels if name not in frame.columns])
    labels = [label if isinstance(label, tuple) else (label,) for label in frame.columns]
    names = [tuple(str(part) for part in label if part != "") or ("",) for label in labels]
    keys: dict[str, tuple[str, ...]] = {}
    for parts in names:
        key = ".".join(parts)
        while key in keys:
            key += " "
        keys[key] = parts
    columns = [frame.iloc[:, place] for place in range(len(keys))]
    # As a Python float, a float32's 116.41 would be 116.41000366.
    cells = [list(c.array) if str(c.dtype).lower() == "float32" else c.tolist() for c in columns]
    return [dict(zip(keys, row, strict=True)) for row in zip(*cells, strict=True)], dict(keys)


def _no_rows() -> InputError:
    return InputError(
        text("files.no_records", "There are no rows with keys: give a dict for each birth.")
    )
