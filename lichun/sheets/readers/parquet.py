"""Parquet, with its typed values written as text."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_ROWS
from lichun.sheets.readers.frames import frame_table
from lichun.sheets.table import Table
from lichun.texts import text

_DAMAGED = text(
    "files.damaged_parquet", "The Parquet file is damaged or cut short: write it again."
)
_ERRORS = (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError)


def read_parquet(path: Path) -> Table:
    try:
        scan = pl.scan_parquet(path.resolve(), glob=False, hive_partitioning=False)
        schema = scan.collect_schema()
        rows = scan.select(pl.len()).collect().item()
    except _ERRORS:
        raise InputError(_DAMAGED) from None
    limits.check_rows(rows)
    return frame_table("parquet", schema, _frames(scan))


def _frames(scan: pl.LazyFrame) -> Iterator[pl.DataFrame]:
    try:
        yield from scan.collect_batches(chunk_size=CHUNK_ROWS)
    except _ERRORS:
        raise InputError(_DAMAGED) from None
