"""Choosing the sheet that holds the births, and reading it."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import polars as pl

from lichun.errors import InputError, quoted
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_ROWS, frame_of
from lichun.sheets.columns.headers import (
    HEADER_SEARCH_ROWS,
    HeaderRow,
    find_headers,
    no_date_column,
)
from lichun.sheets.layout import Layout
from lichun.sheets.options import NeedsOption
from lichun.sheets.readers.ods import OdsBook
from lichun.sheets.readers.worksheet import Book
from lichun.sheets.readers.xls import XlsBook
from lichun.sheets.readers.xlsx import XlsxBook
from lichun.sheets.table import Table, storable

BOOKS: dict[str, type[XlsxBook | XlsBook | OdsBook]] = {
    "xlsx": XlsxBook,
    "xls": XlsBook,
    "ods": OdsBook,
}
_BIRTHS_SCORE = 3
"""One sure header, or two likely ones: more than the lone "Date" of a cover or a change log."""
_BATCH_CELLS = 200_000


class _Sheet(NamedTuple):
    name: str
    header: HeaderRow
    rows: Iterator[list[str]]
    """Those below the headers."""
    has_rows: bool


def read_workbook(path: Path, kind: str, wanted: str | None) -> Table:
    with _refusing_damage():
        book = BOOKS[kind](path)
        names = (
            [_named(book, wanted)] if wanted else [n for n, shown in book.sheets.items() if shown]
        )
        best: _Sheet | None = None
        filled, with_births = [], []
        for sheet in filter(None, (_look_at(book, name) for name in names)):
            filled.append(sheet.name)
            if sheet.has_rows and sheet.header.score >= _BIRTHS_SCORE:
                with_births.append(sheet.name)
            if not best or _standing(sheet) > _standing(best):
                best = sheet
    if not best:
        raise InputError(
            f"The {'sheet' if wanted else 'workbook'} is empty: "
            "give one with a row of headers and a row for each birth."
        )
    if len(with_births) > 1:
        raise NeedsOption(
            f"The sheets {', '.join(map(quoted, with_births))} all seem to hold births: "
            "choose one with --sheet.",
            "sheet",
            with_births,
        )
    if not best.header.score:
        raise no_date_column(best.header.headers)
    limits.check_columns(len(best.header.headers))
    others = [
        n
        for n, shown in book.sheets.items()
        if n != best.name and (wanted or n in filled or not shown)
    ]
    unread = [f"Sheets that were not read: {', '.join(map(quoted, others))}."] if others else []
    layout = Layout(
        kind,
        best.header.headers,
        sheet=storable(best.name),
        header_row=best.header.position + 1,
        serial_base=book.serial_base,
        notes=best.header.notes + unread,
    )
    return Table(layout, _batches(best))


def _standing(sheet: _Sheet) -> tuple[bool, int, int]:
    return sheet.has_rows and sheet.header.score > 0, sheet.header.score, len(sheet.header.headers)


def _named(book: Book, wanted: str) -> str:
    names = list(book.sheets)
    if wanted in names:
        return wanted
    for number, name in chain(((None, name) for name in names), enumerate(names, 1)):
        if wanted.strip().casefold() == (str(number) if number else name.strip().casefold()):
            return name
    raise NeedsOption(
        f"The workbook has no sheet {quoted(wanted)}: "
        f"give --sheet one of {', '.join(map(quoted, names))}.",
        "sheet",
        names,
    )


def _look_at(book: Book, name: str) -> _Sheet | None:
    rows = book.rows(name)
    top = list(islice(rows, HEADER_SEARCH_ROWS))
    if not (header := find_headers(top)):
        return None
    below = top[header.position + 1 :]
    has_rows = any(map(any, below)) or len(top) == HEADER_SEARCH_ROWS
    return _Sheet(name, header, chain(below, rows), has_rows)


def _batches(sheet: _Sheet) -> Generator[pl.DataFrame, None, None]:
    width = len(sheet.header.headers)
    numbered = enumerate(sheet.rows, sheet.header.position + 2)
    rows = ((row_no, cells, None) for row_no, cells in numbered if any(cells))
    with _refusing_damage():
        while batch := list(islice(rows, min(CHUNK_ROWS, _BATCH_CELLS // width))):
            yield frame_of(batch, width)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """A damaged workbook can fail in any way inside its reader, a Rust panic included."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit, MemoryError):
        raise
    except BaseException as error:
        if "encrypted" in str(error) or "password" in str(error).lower():
            raise InputError("The workbook has a password: save a copy without one.") from None
        raise InputError(
            "The workbook is damaged or cut short: open it in a spreadsheet and save it again."
        ) from error
