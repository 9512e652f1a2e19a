"""Choosing the sheet that holds the births, and reading it."""

import re
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import NamedTuple

import polars as pl

from lichun.errors import InputError
from lichun.parsing.style import ShortYears
from lichun.parsing.text import fold
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_ROWS, frame_of
from lichun.sheets.columns.headers import ERAS
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions
from lichun.sheets.readers.cell_text import ShortYear
from lichun.sheets.readers.comments import HEADER as COMMENTS
from lichun.sheets.readers.comments import telling_comments, with_comments
from lichun.sheets.readers.header_rows import (
    BIRTHS_SCORE,
    HEADER_SEARCH_ROWS,
    Header,
    empty_header_row,
    find_header,
    top_rows,
)
from lichun.sheets.readers.json_lines import records_table
from lichun.sheets.readers.merged_cells import filled_down
from lichun.sheets.readers.row_kinds import date_columns
from lichun.sheets.readers.sheet_choice import named_sheet, several_sheets, unread_sheets
from lichun.sheets.readers.sideways import is_sideways, turned
from lichun.sheets.readers.worksheet import Book, Worksheet, has_password
from lichun.sheets.table import Table, storable
from lichun.texts import text

_BATCH_CELLS = 200_000


class _Sheet(NamedTuple):
    name: str
    header: Header
    content: Worksheet
    rows: Iterator[list[str]]
    """Those below the headers."""
    has_rows: bool
    has_dates: bool
    sideways: bool = False
    """Whether the headers run down the side. `rows` then has every row."""


def read_workbook(open_book: Callable[[], Book], kind: str, options: ReadOptions) -> Table:
    wanted = options.sheet
    with _refusing_damage():
        book = open_book()
        visible = [name for name, shown in book.sheets.items() if shown]
        names = [named_sheet(list(book.sheets), wanted)] if wanted else visible
        best: _Sheet | None = None
        filled, with_births, with_dates = [], [], []
        for sheet in filter(None, (_look_at(book, name, options) for name in names)):
            filled.append(sheet.name)
            if sheet.has_rows and sheet.header.score >= BIRTHS_SCORE:
                with_births.append(sheet.name)
            if sheet.has_dates:
                with_dates.append(sheet.name)
            if not best or _standing(sheet) > _standing(best):
                best = sheet
    if not best:
        raise empty_header_row(options.header_row) if options.header_row else _empty(wanted)
    # With no known header anywhere, any sheet that has dates may be the one.
    if len(rivals := with_births if best.header.score else with_dates) > 1:
        raise several_sheets(rivals)
    header = best.header
    comments = telling_comments(best.content.comments)
    if not best.sideways and any(row >= header.row_no for row in comments):
        header = header._replace(
            headers=[*header.headers, COMMENTS], parts=[*header.parts, (COMMENTS,)]
        )
        best = best._replace(header=header, rows=with_comments(best.rows, comments, header.row_no))
    titles = [*map(storable, best.content.captions), *header.titles]
    titles += [words for row, words in comments.items() if best.sideways or row < header.row_no]
    limits.check_columns(len(header.headers))
    others = [
        name
        for name, shown in book.sheets.items()
        if name != best.name and (wanted or name in filled or not shown)
    ]
    layout = Layout(
        kind,
        header.headers,
        sheet=storable(best.name),
        header_row=header.row_no or None,
        serial_base=book.serial_base,
        notes=header.notes + unread_sheets(others),
    )
    if best.sideways:
        with _refusing_damage():
            found = turned(best.rows)
        return records_table(layout, found._replace(titles=[*titles, *found.titles]))
    return Table(
        layout,
        _batches(best, titles, options),
        header_parts=header.parts,
        titles=titles,
        hidden_times=frozenset(best.content.hidden_times),
    )


def _standing(sheet: _Sheet) -> tuple[bool, int, bool, int]:
    score = sheet.header.score
    return sheet.has_rows and score > 0, score, sheet.has_dates, len(sheet.header.headers)


def _look_at(book: Book, name: str, options: ReadOptions) -> _Sheet | None:
    content = book.worksheet(name)
    top = top_rows(content.rows, options)
    if not (header := find_header(top, options, content.merges)):
        return None
    if options.header_row is None and is_sideways(top):
        header = Header(0, [], [], BIRTHS_SCORE, [], [])
        return _Sheet(name, header, content, chain(top, content.rows), True, True, sideways=True)
    below = top[header.row_no :]
    has_rows = any(map(any, below)) or len(top) >= HEADER_SEARCH_ROWS
    rows = filled_down(chain(below, content.rows), content.merges, header.row_no)
    return _Sheet(name, header, content, rows, has_rows, any(map(date_columns, below)))


def _batches(
    sheet: _Sheet, titles: list[str], options: ReadOptions
) -> Generator[pl.DataFrame, None, None]:
    headers = sheet.header.headers
    # A title's own date, as in 令和6年度, says nothing of the cells.
    said = re.search(f"(?:{ERAS})(?! ?[0-9元一二三四五六七八九十百])", fold(" ".join(titles)))
    everywhere = options.short_years == ShortYears.MINGUO or said
    of_an_era = [n for n, name in enumerate(headers) if everywhere or re.search(ERAS, fold(name))]
    numbered = enumerate(sheet.rows, sheet.header.row_no + 1)
    rows = ((row_no, cells, None) for row_no, cells in numbered if any(cells))
    with _refusing_damage():
        while batch := list(islice(rows, min(CHUNK_ROWS, _BATCH_CELLS // len(headers)))):
            # Someone typed 79/5/12 for Minguo 79, and the spreadsheet stored 1979.
            for column in of_an_era:
                for _, cells, _ in batch:
                    if isinstance(cell := cells[column], ShortYear):
                        cells[column] = cell.as_shown()
            yield frame_of(batch, len(headers))


def _empty(sheet: str | None) -> InputError:
    if sheet:
        return InputError(
            text(
                "files.empty_sheet",
                "The sheet is empty: give one with a row of headers and a row for each birth.",
            )
        )
    return InputError(
        text(
            "files.empty_workbook",
            "The workbook is empty: give one with a row of headers and a row for each birth.",
        )
    )


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """A damaged workbook can fail in any way inside its reader, a Rust panic included."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit, MemoryError):
        raise
    except BaseException as error:
        if "encrypted" in str(error) or "password" in str(error).lower():
            raise has_password() from None
        raise InputError(
            text(
                "files.damaged_workbook",
                "The workbook is damaged or cut short: open it in a spreadsheet and save it again.",
            )
        ) from error
