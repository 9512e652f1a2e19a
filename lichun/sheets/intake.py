"""Reading a whole file into spooled chunks, with every refusal made before anything is stored."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, Any, cast

import polars as pl

from lichun.errors import InputError, quoted
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_BYTES, CHUNK_ROWS, pack, read_columns
from lichun.sheets.columns.cells import Cells
from lichun.sheets.columns.roles import decide_layout
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions
from lichun.sheets.read_ahead import read_ahead
from lichun.sheets.readers.formats import open_table
from lichun.sheets.readers.records import open_records
from lichun.sheets.spool import Intake
from lichun.sheets.table import Table
from lichun.texts import text
from lichun.zones.zone import parse_zone

_SPACES = " \t\r\n\xa0\u3000\ufeff\x1a\0"


def read_file(
    path: Path,
    options: ReadOptions,
    name: str | None = None,
    chunk_rows: int = CHUNK_ROWS,
    spool: IO[bytes] | None = None,
) -> Intake:
    """Read and check a file. `name` is the user's name for it, when `path` is an upload's.

    A `spool` must be open for reading as well as writing.
    """
    name = name or path.name
    if options.tz:
        parse_zone(options.tz)
    _check_file(path, name)
    return _read(open_table(path, options, name), options, name, chunk_rows, spool)


def read_records(
    records: Any, options: ReadOptions, chunk_rows: int = CHUNK_ROWS, spool: IO[bytes] | None = None
) -> Intake:
    """Read and check dicts, or a Polars or pandas frame, as a file of the same values is."""
    if options.tz:
        parse_zone(options.tz)
    return _read(open_records(records), options, "", chunk_rows, spool)


def _read(
    table: Table, options: ReadOptions, name: str, chunk_rows: int, spool: IO[bytes] | None
) -> Intake:
    repeated_headers: list[int] = []
    with closing(table.batches), ExitStack() as on_refusal:
        spool = spool or on_refusal.enter_context(tempfile.TemporaryFile())
        intake = Intake(table.layout, spool, [])
        cells = Cells(table.layout.headers, partial(_later_frames, intake))
        tidy = (_tidy(batch, table.layout, repeated_headers) for batch in table.batches)
        rows = 0
        for chunk in read_ahead(pack, map(cells.add, _regrouped(tidy, chunk_rows))):
            rows += chunk.rows
            limits.check_rows(rows)
            place = spool.tell(), spool.write(chunk.payload)
            intake.index.append((chunk.rows, chunk.first_row_no, chunk.last_row_no, *place))
        if not rows:
            raise InputError(
                text(
                    "columns.no_rows",
                    "The file has headers but no rows below them: add a row for each birth.",
                )
            )
        layout = decide_layout(table, cells, options, name)
        on_refusal.pop_all()
    if repeated_headers:
        note = text(
            "columns.repeated_headers",
            "Rows that repeat the headers, such as row {row}, are passed over.",
            row=repeated_headers[0],
        )
        layout = replace(layout, notes=[*layout.notes, note])
    return replace(intake, layout=layout)


def _later_frames(intake: Intake, names: list[str]) -> Iterator[pl.DataFrame]:
    later = replace(intake, index=intake.index[1:]).chunks()
    return read_ahead(lambda chunk: read_columns(chunk.payload, names), later)


def _check_file(path: Path, name: str) -> None:
    shown = quoted(name)
    try:
        if path.is_dir():
            raise InputError(
                text("columns.folder", "{name} is a folder: name a file in it.", name=shown)
            )
        size = path.stat().st_size
        if not path.is_file():
            raise InputError(
                text(
                    "columns.pipe",
                    "{name} is a pipe or a device: save the table in a file first.",
                    name=shown,
                )
            )
        path.open("rb").close()
    except FileNotFoundError:
        raise InputError(
            text(
                "columns.no_file", "There is no file {name}: check its name and folder.", name=shown
            )
        ) from None
    except OSError as error:
        raise InputError(
            text(
                "columns.cannot_open",
                "Cannot open {name} ({cause}): check its name and permissions.",
                name=shown,
                cause=error.strerror,
            )
        ) from None
    if size > limits.MAX_FILE_BYTES:
        most = f"{limits.MAX_FILE_BYTES / (1 << 30):g}"
        raise InputError(
            text("columns.too_large", "The file is over {size} GiB: split it up.", size=most)
        )


def _tidy(batch: pl.DataFrame, layout: Layout, repeated_headers: list[int]) -> pl.DataFrame:
    """With null for each empty cell, and without blank rows and repeats of the headers."""
    columns = batch.get_columns()[1:-1]
    sizes = [column.str.len_bytes() for column in columns]
    for column, size in zip(columns, sizes, strict=True):
        if cast(int, size.max() or 0) > limits.MAX_CELL_CHARACTERS:
            too_long = batch["row_no"].filter(column.str.len_chars() > limits.MAX_CELL_CHARACTERS)
            if len(too_long):
                raise limits.long_cell(too_long[0])
        if size.min() == 0:
            batch = batch.with_columns(column.replace("", None))
    lowest, highest = str(columns[0].min()), str(columns[0].max())
    is_numbered = "0" <= lowest[:1] <= highest[:1] <= "9" and not layout.headers[0][:1].isdigit()
    if is_numbered and not columns[0].has_nulls():
        return batch
    # Each column looks only at the rows that the ones before it have not told from both.
    first = pl.escape_regex(layout.headers[0]) if layout.headers[0] else "$"
    suspects = columns[0].str.contains(f"^[{_SPACES}]*(?:$|{first})")
    if not (suspects.has_nulls() or suspects.any()):
        return batch
    blank = repeat = batch.filter(suspects.fill_null(True))
    for column, header in zip(columns, layout.headers, strict=True):
        bare = pl.col(column.name).str.strip_chars(_SPACES).fill_null("")
        if blank.height:
            blank = blank.filter(bare == "")
        if repeat.height:
            repeat = repeat.filter(bare == header)
    if repeat.height and layout.header_row and not repeated_headers:
        repeated_headers.append(repeat["row_no"][0])
    dropped = pl.concat([blank, repeat] if layout.header_row else [blank])["row_no"]
    return batch.filter(~pl.col("row_no").is_in(dropped.implode())) if len(dropped) else batch


def _regrouped(batches: Iterable[pl.DataFrame], chunk_rows: int) -> Iterator[pl.DataFrame]:
    """Frames of `chunk_rows` rows, or fewer when the rows are wide."""
    held: pl.DataFrame | None = None
    for batch in batches:
        held = batch if held is None else pl.concat([held, batch])
        while held.height:
            rows = min(chunk_rows, held.height)
            while rows > 1 and _size_bytes(held.head(rows)) > CHUNK_BYTES:
                rows = rows * 3 // 4
            if rows == held.height < chunk_rows:
                break
            yield held.head(rows).rechunk()
            held = held.slice(rows)
    if held is not None and held.height:
        yield held.rechunk()


def _size_bytes(frame: pl.DataFrame) -> int:
    # A cell takes 16 bytes in memory besides its text.
    return int(frame.estimated_size()) + 16 * frame.width * frame.height
