"""Polars frames, whose typed values are written as text."""

from collections.abc import Generator, Iterable, Iterator

import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import framed
from lichun.sheets.layout import Layout
from lichun.sheets.readers.cell_text import duration_text
from lichun.sheets.readers.objects import KeyPath, header_parts, opened, value_text
from lichun.sheets.table import Table
from lichun.texts import text


def frame_table(kind: str, schema: pl.Schema, frames: Iterable[pl.DataFrame]) -> Table:
    """A struct is opened as a nested object in JSON is."""
    paths = opened({name: list(_leaves(dtype)) for name, dtype in schema.items()})
    empty = pl.DataFrame(schema=schema)
    zones = {
        index: dtype.time_zone
        for index, dtype in enumerate(_column(empty, path).dtype for path in paths)
        if isinstance(dtype, pl.Datetime) and dtype.time_zone
    }
    parts = header_parts(paths)
    layout = Layout(kind, [".".join(names) for names in parts])
    return Table(layout, _batches(frames, paths), zones, parts)


def _leaves(dtype: object) -> Iterator[KeyPath]:
    if isinstance(dtype, pl.Struct) and dtype.fields:
        yield from ((item.name, *path) for item in dtype.fields for path in _leaves(item.dtype))
    else:
        yield ()


def _column(frame: pl.DataFrame, path: KeyPath) -> pl.Series:
    column = frame.get_column(path[0])
    for name in path[1:]:
        column = column.struct.unnest().get_column(name)
    return column


def _batches(
    frames: Iterable[pl.DataFrame], paths: list[KeyPath]
) -> Generator[pl.DataFrame, None, None]:
    row_no, size_bytes = 1, 0
    for frame in frames:
        cells = pl.DataFrame([_text(frame, path).alias(f"c{n}") for n, path in enumerate(paths)])
        size_bytes += int(cells.estimated_size())
        limits.check_unpacked(size_bytes)
        yield framed(cells, row_no)
        row_no += cells.height


def _text(frame: pl.DataFrame, path: KeyPath) -> pl.Series:
    try:
        return as_text(_column(frame, path))
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OverflowError, ValueError):
        raise InputError(
            text(
                "files.unreadable_column",
                "The column {column} holds values that cannot be written as text: leave it out.",
                column=repr(path[0]),
            )
        ) from None


def as_text(column: pl.Series) -> pl.Series:
    kind = column.dtype
    if isinstance(kind, pl.Datetime):
        clock = column.dt.to_string("%Y-%m-%d %H:%M:%S%.f")
        if not kind.time_zone:
            return clock
        # Local mean time has an offset with seconds.
        return clock + column.dt.to_string("%::z").str.strip_suffix(":00")
    if kind == pl.Time:
        return column.dt.to_string("%H:%M:%S%.f")
    if kind == pl.Duration:
        return _each([None if s is None else duration_text(s) for s in column.dt.total_seconds()])
    if kind == pl.Binary:
        return _each([cell.decode(errors="replace") if cell else None for cell in column])
    if kind.is_nested() or kind == pl.Object:
        return _each([value_text(cell) for cell in column.to_list()])
    return (column.fill_nan(None) if kind.is_float() else column).cast(pl.String)


def _each(texts: list[str | None]) -> pl.Series:
    return pl.Series(texts, dtype=pl.String)
