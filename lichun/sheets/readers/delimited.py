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
from contextlib import closing
from functools import partial
from itertools import islice, pairwise
from pathlib import Path

import numpy as np
import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import Cells, Flaw, cell_schema, frame_of, framed
from lichun.sheets.columns.headers import meaning_of
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions
from lichun.sheets.read_ahead import read_ahead
from lichun.sheets.readers.encodings import BAD_BYTE, open_text
from lichun.sheets.readers.header_rows import (
    RULE,
    Header,
    empty_header_row,
    find_header,
    splits_better,
    top_rows,
)
from lichun.sheets.readers.json_lines import records_table
from lichun.sheets.readers.labelled_text import is_labelled, labelled_records
from lichun.sheets.readers.row_kinds import holds_values
from lichun.sheets.readers.sideways import heads_values, is_sideways, turned
from lichun.sheets.table import Table
from lichun.texts import text

SEPARATORS = (",", "\t", ";", "|", "，", "；", " ")
_BLOCK_CHARACTERS = 2 << 20
_BLOCK_CELLS = 2_000_000
_LABELLED_CHARACTERS = 4096


class _Records:
    """A text file as blocks of lines or as records, from the same position."""

    def __init__(self, file: io.TextIOWrapper, separator: str) -> None:
        self._file = file
        self._separator = separator
        self._compose = file.encoding == "cp1258"
        self.waiting: deque[str] = deque()
        self.later_blocks: Iterator[str] | None = None
        """Where further lines are, once the file is read ahead in blocks."""
        self.width = 0

    def block(self, characters: int) -> str:
        """Whole lines. To read them as records instead, put them in `waiting`."""
        start, rest = self._file.read(characters), self._line()
        limits.check_line(start[max(start.rfind("\n"), start.rfind("\r")) + 1 :] + rest)
        return self._composed(start + rest)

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
        if not self.waiting:
            if self.later_blocks is None:
                return self._composed(self._line())
            self.waiting.extend(io.StringIO(next(self.later_blocks, ""), newline=""))
        return self.waiting.popleft() if self.waiting else ""

    def _line(self) -> str:
        line = self._file.readline(limits.MAX_LINE_CHARACTERS + 2)
        limits.check_line(line)
        return line

    def _composed(self, lines: str) -> str:
        return unicodedata.normalize("NFC", lines) if self._compose else lines


def read_delimited(path: Path, encoding: str, options: ReadOptions) -> Table:
    with open_text(path, encoding) as file:
        declared = re.fullmatch(r'(?i)"?sep=(.)"?\W*', file.readline(100))
    # Excel takes a sep= line as an instruction, and does not show it as a row.
    skipped = int(bool(declared))
    best: tuple[str, Header] | None = None
    tops: dict[str, list[list[str]]] = {}
    for separator in (declared[1],) if declared and declared[1] != '"' else SEPARATORS:
        with open_text(path, encoding) as file:
            records = islice(_Records(file, separator), skipped, None)
            rows = top_rows((row[: limits.MAX_COLUMNS + 1] for row in records), options)
        tops[separator] = rows
        found = find_header(_uncommented(rows, separator), options)
        if found and (not best or splits_better(found, best[1], separator, rows, options)):
            best = separator, found
    if not best and options.header_row:
        raise empty_header_row(options.header_row)
    if not best:
        raise InputError(
            text(
                "files.empty",
                "The file is empty: give one with a row of headers and a row for each birth.",
            )
        )
    separator, found = best
    headless = separator == " " or not heads_values(tops[separator])
    if (
        headless
        and options.header_row is None
        and (table := _without_header_row(path, encoding, tops))
    ):
        return table
    limits.check_columns(len(found.headers))
    layout = Layout(
        "csv",
        list(map(_legible, found.headers)),
        encoding=encoding,
        separator=separator,
        header_row=found.row_no or None,
        notes=found.notes,
    )
    batches = _batches(path, encoding, separator, skipped, found.row_no, len(found.headers))
    ruled = found.row_no and re.fullmatch(RULE, "".join(tops[separator][found.row_no - 1]))
    return Table(
        layout,
        _without_rules(batches) if ruled else batches,
        header_parts=[tuple(map(_legible, parts)) for parts in found.parts],
        titles=list(map(_legible, found.titles)),
    )


def _without_header_row(
    path: Path, encoding: str, tops: dict[str, list[list[str]]]
) -> Table | None:
    """A table on its side, or text with a label before each value. `tops` are its first rows."""
    if path.stat().st_size > limits.MAX_JSON_ARRAY_CHARACTERS:
        return None
    separator = next((s for s, rows in tops.items() if s != " " and is_sideways(rows)), None)
    with open_text(path, encoding) as file:
        if not (separator or is_labelled(file.read(_LABELLED_CHARACTERS).splitlines())):
            return None
    with open_text(path, encoding) as file:
        if separator:
            return records_table(
                Layout("csv", [], encoding=encoding, separator=separator),
                turned(_Records(file, separator)),
            )
        return records_table(Layout("labelled", [], encoding=encoding), labelled_records(file))


def _without_rules(
    batches: Generator[pl.DataFrame, None, None],
) -> Generator[pl.DataFrame, None, None]:
    """A table that is drawn with lines has more of them between its rows and at its foot."""
    line = pl.concat_str(pl.exclude("row_no", "flaw"), ignore_nulls=True)
    with closing(batches):
        for batch in batches:
            yield batch.filter(~line.str.contains("^[-=+:| ]*(?:---|===)[-=+:| ]*$"))


def _legible(cell: str) -> str:
    return cell.replace(BAD_BYTE, "\ufffd")


def _uncommented(rows: list[list[str]], separator: str) -> list[list[str]]:
    """Without the # or // that programs put before the headers. A # may also head row numbers."""
    for row, below in pairwise(rows):
        if len(row) < 2 or not (comment := re.fullmatch(r"(?s)(?:#+|//|%)\s*(.*)", row[0])):
            continue
        if comment[1]:
            row[0] = comment[1] if meaning_of(comment[1]) else row[0]
        elif len(below) == len(row) - 1 and (separator == " " or not holds_values(below[:1])):
            del row[0]
    return rows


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
        blocks = read_ahead(
            lambda block: (block, _plain_cells(block, separator, width)),
            iter(partial(source.block, characters), ""),
        )
        source.later_blocks = (block for block, _ in blocks)
        while True:
            if not source.waiting:
                block, cells = next(blocks, ("", None))
                if not block:
                    return
                if cells is not None:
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
    lines = block.encode()
    if b"\r" in lines:
        # Deleting one byte is several times as fast as replacing two.
        lines = re.sub(rb"\r(?!\n)", b"\n", lines).replace(b"\r", b"")
    if not lines.endswith(b"\n"):
        lines += b"\n"
    if b'"' in lines:
        mark = f"\\x{ord(separator):02x}"
        cell = f'(?:[^"\\n{mark}]*|"(?:[^"\\n]|"")*")'
        if not pl.Series([lines]).cast(pl.String).str.contains(f"^(?:{cell}[\\n{mark}])*$").item():
            return None
    schema = cell_schema(width)
    headed = f"{separator.join(schema)}\n".encode() + lines
    try:
        cells = pl.read_csv(headed, separator=separator, schema=schema)
    except pl.exceptions.PolarsError:  # a row with more cells than headers
        return None
    line_ends = np.count_nonzero(np.frombuffer(lines, np.uint8) == ord("\n"))
    return cells if cells.height == line_ends else None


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
        return list(map(_legible, cells)), Flaw.BAD_BYTES
    return cells, flaw
