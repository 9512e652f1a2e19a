"""The fast ways into and out of a table, on SQLAlchemy's connection and in its transaction."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import polars as pl
from sqlalchemy import Column, ColumnElement, Connection, Engine, Table, Text, func, select

from lichun.store.database import is_sqlite
from lichun.store.leases import Load

# Well inside SQLite's limit of 32,766, and no slower than larger statements.
_VALUES_PER_STATEMENT = 8_000


def prepare_load(engine: Engine, table: Table, frame: pl.DataFrame) -> Load:
    """Convert the rows now, so that the transaction that runs the result is short."""
    frame = frame.select(column for column in frame if column.null_count() < frame.height)
    if frame.is_empty():
        return lambda _connection: None
    target = f"{table.name} ({', '.join(frame.columns)})"
    return (_prepare_inserts if is_sqlite(engine) else _prepare_copy)(target, frame)


def read_frame(
    connection: Connection, columns: Sequence[Column[Any]], *where: ColumnElement[bool]
) -> pl.DataFrame:
    """Columns of text and integers, sorted by the first.

    Each comes as one JSON array, which is three times as fast as a Python object for each value.
    """
    gather = func.json_group_array if is_sqlite(connection) else _postgres_json_array
    texts = connection.execute(select(*map(gather, columns)).where(*where)).one()
    as_json = pl.LazyFrame([texts], {column.name: pl.String for column in columns}, orient="row")
    kinds = frame_schema(columns)
    lists = as_json.select(pl.col(name).str.json_decode(pl.List(kinds[name])) for name in kinds)
    frame = lists.explode(list(kinds), empty_as_null=False, keep_nulls=False).collect()
    return frame if frame.to_series().is_sorted() else frame.sort(columns[0].name)


def frame_schema(columns: Sequence[Column[Any]]) -> dict[str, type[pl.DataType]]:
    return {c.name: pl.String if isinstance(c.type, Text) else pl.Int64 for c in columns}


def _postgres_json_array(column: Column[Any]) -> ColumnElement[str]:
    if isinstance(column.type, Text):
        return func.array_to_json(func.array_agg(column)).cast(Text)
    # For integers this is the same text in half the time.
    return "[" + func.array_to_string(func.array_agg(column), ",", "null", type_=Text) + "]"


def _prepare_copy(target: str, frame: pl.DataFrame) -> Load:
    data = BytesIO()
    # Quoted text is never taken for NULL, nor for the end-of-data mark `\.`.
    frame.write_csv(data, include_header=False, quote_style="non_numeric")

    def load(connection: Connection) -> None:
        cursor: Any = connection.connection.cursor()
        with cursor.copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
            copy.write(data.getbuffer())

    return load


def _prepare_inserts(target: str, frame: pl.DataFrame) -> Load:
    """Many rows to a statement, which halves the cost of a row."""
    values: list[Any] = [None] * (frame.height * frame.width)
    for place, column in enumerate(frame):
        # NumPy makes Python integers twice as fast as Polars does.
        is_plain = column.dtype.is_integer() and not column.has_nulls()
        values[place :: frame.width] = column.to_numpy().tolist() if is_plain else column.to_list()
    row = f"({', '.join('?' * frame.width)})"
    many = _VALUES_PER_STATEMENT // frame.width
    # Only two sizes, which SQLite has compiled already.
    whole = len(values) - frame.height % many * frame.width
    batches = {many: _cut(values, 0, whole, many * frame.width)}
    batches[1] = _cut(values, whole, len(values), frame.width)

    def load(connection: Connection) -> None:
        cursor = connection.connection.cursor()
        for size, batch in batches.items():
            if batch:
                # The caller rolls back after an error, so no statement needs a journal of its own.
                rows = ", ".join([row] * size)
                cursor.executemany(f"INSERT OR FAIL INTO {target} VALUES {rows}", batch)

    return load


def _cut(values: list[Any], start: int, end: int, step: int) -> list[list[Any]]:
    return [values[first : first + step] for first in range(start, end, step)]
