"""The stored form of a run of rows. Every later release must be able to read it.

A payload is one Parquet file with these columns:

- `row_no`, Int64: the row's number as a spreadsheet shows it.
- `c0`, `c1`, …, String: one for each header, as typed, and null for an empty cell.
- `flaw`, Int8: a `Flaw`, or null for a sound row.
"""

from collections.abc import Sequence
from enum import IntEnum
from io import BytesIO

import polars as pl

from lichun.sheets.spool import Chunk

CHUNK_ROWS = 50_000
CHUNK_BYTES = 12 << 20
"""Of the cells before compression."""

Cells = Sequence[str | None]


class Flaw(IntEnum):
    """What is wrong with a row as a whole. The numbers are stored: only ever append."""

    EXTRA_CELLS = 1
    """The last column holds the surplus too, with its separators."""
    EXTRA_EMPTY_CELLS = 2
    BAD_BYTES = 3
    NOT_AN_OBJECT = 4
    """The first column holds the whole line."""


def cell_schema(width: int) -> dict[str, type[pl.DataType]]:
    return {f"c{index}": pl.String for index in range(width)}


def framed(cells: pl.DataFrame, first_row_no: int) -> pl.DataFrame:
    """Consecutive sound rows, in the form of a payload."""
    numbers = pl.int_range(first_row_no, first_row_no + cells.height, dtype=pl.Int64)
    return cells.select(numbers.alias("row_no"), pl.all(), pl.lit(None, pl.Int8).alias("flaw"))


def frame_of(rows: Sequence[tuple[int, Cells, Flaw | None]], width: int) -> pl.DataFrame:
    """Numbered rows of at most `width` cells, in the form of a payload."""
    padding = [None] * width
    return pl.DataFrame(
        [(row_no, *cells, *padding[len(cells) :], flaw) for row_no, cells, flaw in rows],
        schema={"row_no": pl.Int64, **cell_schema(width), "flaw": pl.Int8},
        orient="row",
    )


def pack(frame: pl.DataFrame) -> Chunk:
    payload = BytesIO()
    frame.write_parquet(payload, compression="zstd", compression_level=1, statistics=False)
    return Chunk(frame.height, frame["row_no"][0], frame["row_no"][-1], payload.getvalue())


def unpack(payload: bytes) -> pl.DataFrame:
    return pl.read_parquet(BytesIO(payload))


def read_columns(payload: bytes, names: list[str]) -> pl.DataFrame:
    return pl.read_parquet(BytesIO(payload), columns=names)


def read_cells(payload: bytes) -> pl.DataFrame:
    """The columns `row_no`, then `c0`, `c1`, …, one for each of the layout's headers."""
    return unpack(payload).drop("flaw")
