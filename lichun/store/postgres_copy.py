"""Many rows into Postgres, in COPY's binary format, so that no number is written or read as text.

A row is its number of fields and then, for each, a size and that many bytes. Null has the size -1.
Every number is big-endian. The format is described under COPY in Postgres's manual.
"""

from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import BigInteger, Connection, Double, Integer, SmallInteger, Table, Text

from lichun.arrays import Ints
from lichun.store.leases import Load

_HEADER = b"PGCOPY\n\xff\r\n\0" + bytes(8)
_TRAILER = b"\xff\xff"
_KINDS: dict[type, type[pl.DataType]] = {
    SmallInteger: pl.Int16,
    Integer: pl.Int32,
    BigInteger: pl.Int64,
    Double: pl.Float64,
    Text: pl.String,
}
_SIZE = np.dtype(">i4")
# Placing text takes 16 bytes of memory for each of its own.
_BYTES_AT_ONCE = 1 << 20


def prepare_copy(table: Table, frame: pl.DataFrame) -> Load:
    columns = [column.cast(_KINDS[type(table.c[column.name].type)]) for column in frame]
    frame = pl.DataFrame(sorted(columns, key=_is_ragged))
    rows = max(1, frame.height * _BYTES_AT_ONCE // int(frame.estimated_size() + 1))
    blocks = [_HEADER, *map(_encoded, frame.iter_slices(rows)), _TRAILER]
    statement = f"COPY {table.name} ({', '.join(frame.columns)}) FROM STDIN (FORMAT binary)"

    def load(connection: Connection) -> None:
        cursor: Any = connection.connection.cursor()
        with cursor.copy(statement) as copy:
            for block in blocks:
                copy.write(block)

    return load


def _is_ragged(column: pl.Series) -> bool:
    """Whether its fields may differ in size."""
    return column.dtype == pl.String or column.has_nulls()


def _encoded(frame: pl.DataFrame) -> memoryview:
    """The fields before the first ragged one are placed all at once."""
    columns = frame.get_columns()
    even = next((n for n, column in enumerate(columns) if _is_ragged(column)), frame.width)
    heads = _heads(frame.height, frame.width, columns[:even])
    ragged = list(map(_sizes_and_bytes, columns[even:]))
    row_sizes = np.full(frame.height, heads.itemsize)
    for sizes, _ in ragged:
        row_sizes += _SIZE.itemsize + sizes.clip(0)
    out = np.empty(row_sizes.sum(), np.uint8)
    places = _put(out, row_sizes.cumsum() - row_sizes, heads)
    for sizes, data in ragged:
        places = _put(out, places, sizes.astype(_SIZE))
        lengths = sizes.clip(0)
        moves = places - (lengths.cumsum() - lengths)
        out[np.arange(len(data)) + moves.repeat(lengths)] = np.frombuffer(data, np.uint8)
        places += lengths
    return out.data


def _heads(rows: int, width: int, columns: list[pl.Series]) -> np.ndarray:
    """Each row's number of fields, and its fields of these columns."""
    parts: list[np.ndarray] = [np.array(width, ">i2")]
    for numbers in map(_big_endian, columns):
        parts += [np.array(numbers.itemsize, _SIZE), numbers]
    heads = np.empty(rows, [(f"f{n}", part.dtype) for n, part in enumerate(parts)])
    for n, part in enumerate(parts):
        heads[f"f{n}"] = part
    return heads


def _sizes_and_bytes(column: pl.Series) -> tuple[Ints, bytes]:
    if column.dtype == pl.String:
        sizes = column.str.len_bytes().cast(pl.Int64).fill_null(-1).to_numpy()
        return sizes, column.str.join("").cast(pl.Binary).item()
    numbers = _big_endian(column.drop_nulls())
    return np.where(column.is_null().to_numpy(), -1, numbers.itemsize), numbers.tobytes()


def _big_endian(column: pl.Series) -> np.ndarray:
    numbers = column.to_numpy()
    return numbers.astype(numbers.dtype.newbyteorder(">"))


def _put(out: np.ndarray, places: Ints, values: np.ndarray) -> Ints:
    """Write a value at each place, counted in bytes. Returns the places after them."""
    kind = f"V{values.itemsize}"
    at_every_byte: np.ndarray = np.ndarray(len(out) - values.itemsize + 1, kind, out, strides=1)
    at_every_byte[places] = values.view(kind)
    return places + values.itemsize
