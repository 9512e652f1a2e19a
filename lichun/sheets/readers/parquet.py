"""Parquet, with its typed values written as text."""

import json
from collections.abc import Generator
from pathlib import Path

import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_ROWS, framed
from lichun.sheets.layout import Layout
from lichun.sheets.readers.cell_text import duration_text
from lichun.sheets.table import Table, storable

_DAMAGED = "The Parquet file is damaged or cut short: write it again."
_ERRORS = (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError)


def read_parquet(path: Path) -> Table:
    try:
        scan = pl.scan_parquet(path.resolve(), glob=False, hive_partitioning=False)
        schema = scan.collect_schema()
        rows = scan.select(pl.len()).collect().item()
    except _ERRORS:
        raise InputError(_DAMAGED) from None
    limits.check_columns(len(schema))
    limits.check_rows(rows)
    zones = {
        index: kind.time_zone
        for index, kind in enumerate(schema.dtypes())
        if isinstance(kind, pl.Datetime) and kind.time_zone
    }
    layout = Layout("parquet", [storable(name).strip() for name in schema])
    return Table(layout, _batches(scan), zones)


def _batches(scan: pl.LazyFrame) -> Generator[pl.DataFrame, None, None]:
    row_no, size_bytes = 1, 0
    try:
        for batch in scan.collect_batches(chunk_size=CHUNK_ROWS):
            cells = pl.DataFrame([_text(column).alias(f"c{n}") for n, column in enumerate(batch)])
            size_bytes += int(cells.estimated_size())
            limits.check_unpacked(size_bytes)
            yield framed(cells, row_no)
            row_no += cells.height
    except _ERRORS:
        raise InputError(_DAMAGED) from None


def _text(column: pl.Series) -> pl.Series:
    kind = column.dtype
    if isinstance(kind, pl.Datetime):
        text = column.dt.to_string("%Y-%m-%d %H:%M:%S%.f")
        if not kind.time_zone:
            return text
        # Local mean time has an offset with seconds.
        return text + column.dt.to_string("%::z").str.strip_suffix(":00")
    if kind == pl.Time:
        return column.dt.to_string("%H:%M:%S%.f")
    if kind == pl.Duration:
        return _each([None if s is None else duration_text(s) for s in column.dt.total_seconds()])
    if kind == pl.Binary:
        return _each([cell.decode(errors="replace") if cell else None for cell in column])
    if kind.is_nested():
        cells = column.to_list()
        return _each(
            [None if c is None else json.dumps(c, ensure_ascii=False, default=str) for c in cells]
        )
    return (column.fill_nan(None) if kind.is_float() else column).cast(pl.String)


def _each(texts: list[str | None]) -> pl.Series:
    return pl.Series(texts, dtype=pl.String)
