"""The fast ways into and out of a table, on SQLAlchemy's connection and in its transaction."""

from io import BytesIO
from typing import Any

import polars as pl
from sqlalchemy import Connection, Engine, Select, Table, Text

from lichun.store.database import is_sqlite
from lichun.store.leases import Load

# Well inside SQLite's limit of 32,766 parameters, and no slower than larger statements.
_ROWS_PER_STATEMENT = 100


def prepare_load(engine: Engine, table: Table, frame: pl.DataFrame) -> Load:
    """Convert the rows now, so that the transaction that runs the result is short."""
    frame = frame.select(column for column in frame if column.null_count() < frame.height)
    if frame.is_empty():
        return lambda _connection: None
    target = f"{table.name} ({', '.join(frame.columns)})"
    return (_prepare_inserts if is_sqlite(engine) else _prepare_copy)(target, frame)


def read_frame(connection: Connection, query: Select[*tuple[Any, ...]]) -> pl.DataFrame:
    """The rows of a query that has only text and integer columns, and only integer parameters."""
    schema = {
        column.name: pl.String if isinstance(column.type, Text) else pl.Int64
        for column in query.selected_columns
    }
    sql = str(query.compile(connection, compile_kwargs={"literal_binds": True}))
    cursor: Any = connection.connection.cursor()
    if is_sqlite(connection):
        return pl.DataFrame(cursor.execute(sql).fetchall(), schema=schema, orient="row")
    return pl.DataFrame(cursor.execute(sql, binary=True).fetchall(), schema=schema, orient="row")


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
        values[place :: frame.width] = column.to_list()
    row = f"({', '.join('?' * frame.width)})"
    step = _ROWS_PER_STATEMENT * frame.width
    groups = [values[start : start + step] for start in range(0, len(values), step)]

    def load(connection: Connection) -> None:
        cursor = connection.connection.cursor()
        for alike in filter(None, (groups[:-1], groups[-1:])):
            rows = ", ".join([row] * (len(alike[0]) // frame.width))
            cursor.executemany(f"INSERT INTO {target} VALUES {rows}", alike)

    return load
