"""Many rows into SQLite, with as few Python objects as will carry them.

Making, binding and freeing a value costs as much as storing it. So a statement holds hundreds of
rows, and a row's integers travel side by side in 64-bit parameters, which the statement takes apart.
"""

from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import Connection

from lichun.store.leases import Load

_ROWS_PER_STATEMENT = 500
_BITS = 63


def prepare_inserts(target: str, frame: pl.DataFrame) -> Load:
    columns, expressions, constants = _parameters(frame)
    width = len(columns)
    values: list[Any] = [None] * (frame.height * width)
    for place, column in enumerate(columns):
        # NumPy makes Python integers twice as fast as Polars does.
        values[place::width] = column.to_list() if isinstance(column, pl.Series) else column.tolist()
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
        if span := _span(column):
            lowest, bits = span
            roomy = (place for place, used in used_bits.items() if used + bits <= _BITS)
            if (place := next(roomy, len(columns))) == len(columns):
                columns.append(np.zeros(frame.height, np.int64))
            shift = used_bits.get(place, 0)
            columns[place] |= column.to_numpy().astype(np.int64) - lowest << shift
            used_bits[place] = shift + bits
            expressions.append(f"(column{place + 1} >> ? & ?) + ?")
            constants += [shift, (1 << bits) - 1, lowest]
        else:
            columns.append(column)
            expressions.append(f"column{len(columns)}")
    return columns, expressions, constants


def _span(column: pl.Series) -> tuple[int, int] | None:
    """The lowest value and the bits that the others need above it, if the column can share."""
    if not column.dtype.is_integer() or column.has_nulls():
        return None
    numbers = column.to_numpy()
    lowest, highest = int(numbers.min()), int(numbers.max())
    bits = (highest - lowest).bit_length()
    return (lowest, bits) if bits <= _BITS else None
