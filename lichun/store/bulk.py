"""The fast ways into and out of a table, on SQLAlchemy's connection and in its transaction."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import Column, ColumnElement, Connection, Engine, Table, Text, func, select

from lichun.store.database import is_sqlite
from lichun.store.leases import Load
from lichun.store.postgres_copy import prepare_copy
from lichun.store.sqlite_inserts import prepare_inserts


def prepare_load(engine: Engine, table: Table, frame: pl.DataFrame) -> Load:
    """Convert the rows now, so that the transaction that runs the result is short."""
    frame = frame.select(column for column in frame if column.null_count() < frame.height)
    if frame.is_empty():
        return lambda _connection: None
    return (prepare_inserts if is_sqlite(engine) else prepare_copy)(table, frame)


def read_frame(
    connection: Connection, columns: Sequence[Column[Any]], *where: ColumnElement[bool]
) -> pl.DataFrame:
    """Columns of text and integers, sorted by the first.

    Each comes as one JSON array, which is three times as fast as a Python object for each value.
    """
    gather = func.json_group_array if is_sqlite(connection) else _postgres_json_array
    texts = connection.execute(select(*map(gather, columns)).where(*where)).one()
    kinds = frame_schema(columns)
    frame = pl.DataFrame(list(map(_decoded, kinds, kinds.values(), texts)))
    return frame if frame.to_series().is_sorted() else frame.sort(columns[0].name)


def frame_schema(columns: Sequence[Column[Any]]) -> dict[str, type[pl.DataType]]:
    return {c.name: pl.String if isinstance(c.type, Text) else pl.Int64 for c in columns}


def _decoded(name: str, kind: type[pl.DataType], array: str | None) -> pl.Series:
    if not array or array == "[]":
        return pl.Series(name, dtype=kind)
    if kind == pl.Int64 and "n" not in array:
        # With no null among them, NumPy reads them in half the time.
        return pl.Series(name, np.fromstring(array[1:-1], np.int64, sep=","))
    return pl.Series(name, [array]).str.json_decode(pl.List(kind))[0].alias(name)


def _postgres_json_array(column: Column[Any]) -> ColumnElement[str]:
    if isinstance(column.type, Text):
        return func.array_to_json(func.array_agg(column)).cast(Text)
    # For integers this is the same text in half the time.
    return "[" + func.array_to_string(func.array_agg(column), ",", "null", type_=Text) + "]"
