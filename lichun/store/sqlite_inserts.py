"""Many rows into SQLite, with as few Python objects as will carry them.

Making, binding and freeing a value costs as much as storing it. So a statement holds hundreds of
rows, and a row's integers travel side by side in 64-bit parameters, which it takes apart.
"""

from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import Connection, Table

from lichun.store.leases import Load

_ROWS_PER_STATEMENT = 250
_BITS = 64


def prepare_inserts(table: Table, frame: pl.DataFrame) -> Load:
    target = f"{table.name} ({', '.join(frame.columns)})"
    columns, expressions, constants = _parameters(frame)
    width = len(columns)
    values: list[Any] = [None] * (frame.height * width)
    for place, column in enumerate(columns):
        # NumPy makes Python integers twice as fast as Polars does.
        values[place::width] = (
            column.to_list() if isinstance(column, pl.Series) else column.tolist()
        )
    # Only two sizes, which SQLite has compiled already.
    whole = len(values) - frame.height % _ROWS_PER_STATEMENT * width
    batches = {
        rows: [constants + values[at : at + rows * width] for at in range(start, end, rows * width)]
        for rows, start, end in ((_ROWS_PER_STATEMENT, 0, whole), (1, whole, len(values)))
    }
    row = f"({', '.join('?' * width)})"

    def load(connection: Connection) -> None:
        cursor = connection.connection.cursor()
        for rows, batch in batches.items():
            if batch:
                select = f"SELECT {', '.join(expressions)} FROM (VALUES {', '.join([row] * rows)})"
                # The caller rolls back after an error, so no statement needs a journal of its own.
                cursor.executemany(f"INSERT OR FAIL INTO {target} {select}", batch)

    return load


def _parameters(frame: pl.DataFrame) -> tuple[list[Any], list[str], list[int]]:
    """What to bind for each row; the SQL for each of the frame's columns; and that SQL's values."""
    columns: list[Any] = []
    expressions: list[str] = []
    constants: list[int] = []
    used_bits: dict[int, int] = {}
    for column in frame:
        if not column.dtype.is_integer() or column.has_nulls():
            columns.append(column)
            expressions.append(f"column{len(columns)}")
            continue
        numbers = column.to_numpy().astype(np.int64)
        lowest, highest = int(numbers.min()), int(numbers.max())
        if lowest == highest and columns:
            constants.append(lowest)
            expressions.append("?")
            continue
        # With a sign bit, which SQLite's shift to the right extends again.
        bits = max(highest, ~lowest).bit_length() + 1
        roomy = (place for place, used in used_bits.items() if used + bits <= _BITS)
        if (place := next(roomy, len(columns))) == len(columns):
            columns.append(np.zeros(frame.height, np.int64))
        before = used_bits.get(place, 0)
        used_bits[place] = before + bits
        columns[place] |= ((numbers << _BITS - bits).view(np.uint64) >> before).view(np.int64)
        expressions.append(f"column{place + 1}{f' << {before}' * bool(before)} >> {_BITS - bits}")
    return columns, expressions, constants
