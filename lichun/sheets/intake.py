"""Reading a whole file into spooled chunks, with every refusal made before anything is stored."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import IO, Self, cast

import polars as pl

from lichun.errors import InputError, quoted
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_BYTES, CHUNK_ROWS, Chunk, pack
from lichun.sheets.columns.date_styles import Survey
from lichun.sheets.columns.roles import assign_roles
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions
from lichun.sheets.read_ahead import read_ahead
from lichun.sheets.readers.formats import open_table
from lichun.sheets.table import Table
from lichun.zones.zone import parse_zone

_SPACES = " \t\r\n\xa0\u3000\ufeff\x1a\0"
_BLANK = f"^[{_SPACES}]*$"


@dataclass(frozen=True)
class Intake:
    """A file that was accepted. Leaving its `with` block frees the spool."""

    layout: Layout
    _spool: IO[bytes]
    index: list[tuple[int, int, int, int, int]]
    """For each chunk its rows, first and last row numbers, and its payload's place and size."""

    @property
    def rows(self) -> int:
        return sum(entry[0] for entry in self.index)

    def chunks(self) -> Iterator[Chunk]:
        for rows, first_row_no, last_row_no, start, size in self.index:
            self._spool.seek(start)
            yield Chunk(rows, first_row_no, last_row_no, self._spool.read(size))

    def close(self) -> None:
        self._spool.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def read_file(
    path: Path,
    options: ReadOptions,
    name: str | None = None,
    chunk_rows: int = CHUNK_ROWS,
    spool: IO[bytes] | None = None,
) -> Intake:
    """Read and check a file. `name` is the user's name for it, when `path` is an upload's."""
    name = name or path.name
    if options.tz:
        parse_zone(options.tz)
    _check_file(path, name)
    return _read(open_table(path, options, name), options, chunk_rows, spool)


def _read(table: Table, options: ReadOptions, chunk_rows: int, spool: IO[bytes] | None) -> Intake:
    repeated_headers: list[int] = []
    with closing(table.batches), ExitStack() as on_refusal:
        tidy = (_tidy(batch, table.layout, repeated_headers) for batch in table.batches)
        frames = _regrouped(tidy, chunk_rows)
        if (first := next(frames, None)) is None:
            raise InputError(
                "The file has headers but no rows below them: add a row for each birth."
            )
        survey = Survey(assign_roles(table, first), options)
        spool = spool or on_refusal.enter_context(tempfile.TemporaryFile())
        rows, index = 0, []
        for chunk in read_ahead(pack, map(survey.add, chain([first], frames))):
            rows += chunk.rows
            limits.check_rows(rows)
            place = spool.tell(), spool.write(chunk.payload)
            index.append((chunk.rows, chunk.first_row_no, chunk.last_row_no, *place))
        layout = survey.decide()
        on_refusal.pop_all()
    if repeated_headers:
        note = f"Rows that repeat the headers, such as row {repeated_headers[0]}, are passed over."
        layout = replace(layout, notes=[*layout.notes, note])
    return Intake(layout, spool, index)


def _check_file(path: Path, name: str) -> None:
    try:
        if path.is_dir():
            raise InputError(f"{quoted(name)} is a folder: name a file in it.")
        size = path.stat().st_size
        if not path.is_file():
            raise InputError(
                f"{quoted(name)} is a pipe or a device: save the table in a file first."
            )
        path.open("rb").close()
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(name)}: check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"Cannot open {quoted(name)} ({error.strerror}): check its name and permissions."
        ) from None
    if size > limits.MAX_FILE_BYTES:
        raise InputError(
            f"The file is over {limits.MAX_FILE_BYTES / (1 << 30):g} GiB: split it up."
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
    # Each column looks only at the rows that the ones before it have not told from both.
    blank = repeat = batch.filter(
        columns[0].str.contains(_BLANK).fill_null(True)
        | columns[0].str.contains(layout.headers[0], literal=True)
    )
    for column, header in zip(columns, layout.headers, strict=True):
        text = pl.col(column.name).str.strip_chars(_SPACES).fill_null("")
        if blank.height:
            blank = blank.filter(text == "")
        if repeat.height:
            repeat = repeat.filter(text == header)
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
