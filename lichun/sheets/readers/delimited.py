"""CSV and its kin.

Polars reads the blocks in which each line is plainly one row. The csv module reads the others,
since it takes stray quotes as spreadsheets do.
"""

import csv
import io
import re
import unicodedata
from collections import deque
from collections.abc import Generator, Iterator
from itertools import islice
from pathlib import Path

import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import Cells, Flaw, cell_schema, frame_of, framed
from lichun.sheets.columns.headers import (
    HEADER_SEARCH_ROWS,
    HeaderRow,
    find_headers,
    no_date_column,
)
from lichun.sheets.layout import Layout
from lichun.sheets.readers.encodings import BAD_BYTE, open_text
from lichun.sheets.table import Table

SEPARATORS = (",", "\t", ";", "|", "，", "；", " ")
_BLOCK_CHARACTERS = 1 << 20
_BLOCK_CELLS = 2_000_000


class _Records:
    """A text file as blocks of lines or as records, from the same position."""

    def __init__(self, file: io.TextIOWrapper, separator: str) -> None:
        self._file = file
        self._separator = separator
        self._compose = file.encoding == "cp1258"
        self.waiting: deque[str] = deque()
        self.width = 0

    def block(self, characters: int) -> str:
        """Whole lines. To read them as records instead, put them in `waiting`."""
        return self._composed(self._file.read(characters) + self._line())

    def __iter__(self) -> Iterator[list[str]]:
        while line := self._next_line():
            if '"' in line:
                yield self._quoted(line)
            else:
                cells = line.rstrip("\r\n").split(self._separator)
                yield [cell for cell in cells if cell] if self._separator == " " else cells

    def _quoted(self, first: str) -> list[str]:
        further: list[str] = []

        def lines() -> Iterator[str]:
            yield first
            while line := self._next_line():
                further.append(line)
                yield line

        padded = f'{self._separator} "' in first
        dialect = {"delimiter": self._separator, "skipinitialspace": padded}
        try:
            cells = next(csv.reader(lines(), strict=True, **dialect))  # type: ignore[arg-type]
            if not further or not self._swallowed_rows(cells):
                return cells
        except csv.Error:
            pass
        # A quote that never closes is a character like any other, and takes no rows with it.
        self.waiting.extendleft(reversed(further))
        line = first.rstrip("\r\n")
        if line.count('"') % 2 or len(line) > csv.field_size_limit():
            return line.split(self._separator)
        return next(csv.reader([line], **dialect))  # type: ignore[arg-type]

    def _swallowed_rows(self, cells: list[str]) -> bool:
        """Whether two stray quotes have paired up around what look like rows."""
        return self.width > 1 and any(
            cell.count(self._separator) >= self.width - 1
            and re.search(rf"[\r\n].*\d{{4}}[-/.年년].*{re.escape(self._separator)}", cell)
            for cell in cells
        )

    def _next_line(self) -> str:
        return self.waiting.popleft() if self.waiting else self._composed(self._line())

    def _line(self) -> str:
        line = self._file.readline(limits.MAX_LINE_CHARACTERS)
        if len(line) == limits.MAX_LINE_CHARACTERS:
            raise InputError(
                f"The file has a line of over {limits.MAX_LINE_CHARACTERS:,} characters: "
                "put each birth on a line of its own."
            )
        return line

    def _composed(self, text: str) -> str:
        return unicodedata.normalize("NFC", text) if self._compose else text


def read_delimited(path: Path, encoding: str) -> Table:
    with open_text(path, encoding) as file:
        declared = re.fullmatch(r'(?i)"?sep=(.)"?\W*', file.readline(100))
    # Excel takes a sep= line as an instruction, and does not show it as a row.
    skipped = int(bool(declared))
    best: tuple[tuple[int, int], str, HeaderRow] | None = None
    for separator in (declared[1],) if declared and declared[1] != '"' else SEPARATORS:
        with open_text(path, encoding) as file:
            rows = list(islice(_Records(file, separator), skipped, HEADER_SEARCH_ROWS))
        rows = [row[: limits.MAX_COLUMNS + 1] for row in rows]
        if not (found := find_headers(rows)):
            continue
        if separator == " " and best and (len(best[2].headers) > 1 or found.score < 5):
            continue
        if not best or (found.score, len(found.headers)) > best[0]:
            best = (found.score, len(found.headers)), separator, found
    if not best:
        raise InputError(
            "The file is empty: give one with a row of headers and a row for each birth."
        )
    _, separator, found = best
    limits.check_columns(len(found.headers))
    headers = [header.replace(BAD_BYTE, "\ufffd") for header in found.headers]
    if not found.score:
        raise no_date_column(headers)
    header_row = found.position + 1
    layout = Layout(
        "csv",
        headers,
        encoding=encoding,
        separator=separator,
        header_row=header_row,
        notes=found.notes,
    )
    return Table(layout, _batches(path, encoding, separator, skipped, header_row, len(headers)))


def _batches(
    path: Path, encoding: str, separator: str, skipped: int, header_row: int, width: int
) -> Generator[pl.DataFrame, None, None]:
    with open_text(path, encoding) as file:
        source = _Records(file, separator)
        records = iter(source)
        deque(islice(records, skipped + header_row), maxlen=0)
        source.width = width
        row_no = header_row + 1
        # Short lines under many headers must not swell into a huge grid of nulls.
        characters = _BLOCK_CHARACTERS if width <= 16 else 16 * _BLOCK_CHARACTERS // width
        while source.waiting or (block := source.block(characters)):
            if not source.waiting:
                if (cells := _plain_cells(block, separator, width)) is not None:
                    yield framed(cells, row_no)
                    row_no += cells.height
                    continue
                source.waiting.extend(io.StringIO(block, newline=""))
            rows: list[tuple[int, Cells, Flaw | None]] = []
            while source.waiting and len(rows) * width < _BLOCK_CELLS:
                rows.append((row_no, *_fitted(next(records), separator, width)))
                row_no += 1
            yield frame_of(rows, width)


def _plain_cells(block: str, separator: str, width: int) -> pl.DataFrame | None:
    if separator == " " or not separator.isascii() or BAD_BYTE in block:
        return None
    if "\r" in block:
        block = block.replace("\r\n", "\n").replace("\r", "\n")
    if not block.endswith("\n"):
        block += "\n"
    if '"' in block:
        mark = f"\\x{ord(separator):02x}"
        cell = f'(?:[^"\\n{mark}]*|"(?:[^"\\n]|"")*")'
        if not pl.Series([block]).str.contains(f"^(?:{cell}[\\n{mark}])*$").item():
            return None
    schema = cell_schema(width)
    text = f"{separator.join(schema)}\n{block}"
    try:
        cells = pl.read_csv(text.encode(), separator=separator, schema=schema)
    except pl.exceptions.PolarsError:  # a row with more cells than headers
        return None
    return cells if cells.height == block.count("\n") else None


def _fitted(cells: list[str], separator: str, width: int) -> tuple[Cells, Flaw | None]:
    flaw = None
    if len(cells) > width:
        if any(cell.strip() for cell in cells[width:]):
            flaw, cells = (
                Flaw.EXTRA_CELLS,
                [*cells[: width - 1], separator.join(cells[width - 1 :])],
            )
        else:
            flaw, cells = Flaw.EXTRA_EMPTY_CELLS, cells[:width]
    if BAD_BYTE in "".join(cells):
        return [cell.replace(BAD_BYTE, "\ufffd") for cell in cells], Flaw.BAD_BYTES
    return cells, flaw
