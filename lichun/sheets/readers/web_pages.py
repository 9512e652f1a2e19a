"""The tables of a web page, which many systems export under the name .xls."""

import re
from email import message_from_bytes
from html.parser import HTMLParser

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.worksheet import Book, Grid, Worksheet
from lichun.texts import text

_BREAKS = ("br", "p", "div", "li")
_UNSEEN = ("script", "style", "xml", "select", "rt")
_CAPTIONS = 3
"""How many of the last runs of text before a table are taken to introduce it."""


class WebPage(Book):
    """Each table is a sheet, named by its number."""

    def __init__(self, page: str) -> None:
        parser = _Parser()
        # html.parser raises on a <![ that it does not know, where browsers see a comment.
        parser.feed(re.sub(r"<!\[(?!CDATA)", "<! [", page))
        parser.close()
        while parser.open:
            parser.handle_endtag("table")
        grids = [table.grid for table in parser.tables if table.grid.cells]
        if not grids:
            raise InputError(
                text(
                    "files.no_table",
                    "The file is a web page or XML with no table in it: "
                    "open it in a spreadsheet and save it as CSV or xlsx.",
                )
            )
        grids[-1].captions += parser.captions()
        self._grids = {str(number): grid for number, grid in enumerate(grids, 1)}
        self.sheets = dict.fromkeys(self._grids, True)

    def worksheet(self, name: str) -> Worksheet:
        return self._grids[name].worksheet()


def archived_pages(archive: bytes) -> bytes:
    """The pages in a "single file web page" (MHTML), one after another."""
    parts = (p for p in message_from_bytes(archive).walk() if p.get_content_type() == "text/html")
    pages = (part.get_payload(decode=True) for part in parts)
    return b"".join(page for page in pages if isinstance(page, bytes))


class _Table:
    def __init__(self, captions: list[str]) -> None:
        self.grid = Grid(captions=captions)
        self.row = -1
        self.width = 0
        self.cell: list[str] | None = None
        self._column = self._next_column = 0
        self._spanned_to: dict[int, int] = {}
        self._in_row = False

    def start_row(self) -> None:
        self.end_cell()
        self.row, self._next_column, self._in_row = self.row + 1, 0, True

    def end_row(self) -> None:
        self.end_cell()
        self._in_row = False

    def start_cell(self, down: int, across: int) -> None:
        self.end_cell()
        if not self._in_row:
            self.start_row()
        column = self._next_column
        while self._spanned_to.get(column, -1) >= self.row:
            column += 1
        limits.check_columns(column + 1)
        self.cell, self._column, self._next_column = [], column, column + across
        self.width = max(self.width, column + 1)
        if down > 1 or across > 1:
            merge = Merge(self.row, column, self.row + down - 1, column + across - 1)
            self.grid.merges.append(merge)
            self._spanned_to |= dict.fromkeys(range(column, column + across), merge.bottom)

    def end_cell(self) -> None:
        if self.cell and (words := _words(self.cell)):
            self.grid.put(self.row, self._column, words)
        self.cell = None


class _Parser(HTMLParser):
    """Takes rows and cells that are never closed as browsers do."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self.open: list[_Table] = []
        self._outside: list[list[str]] = [[]]
        self._unseen: str | None = None
        self._earlier_cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._unseen = None
            # Old pages lay everything out in a table, so a heading may share a cell with this one.
            beside = _words(self.open[-1].cell or []) if self.open else ""
            self.open.append(_Table([beside] if beside else self.captions()))
            self.tables.append(self.open[-1])
        elif tag in ("td", "th") and self.open:
            table, given = self.open[-1], dict(attrs)
            self._unseen = None
            if table.row <= 0:
                table.grid.captions += self.captions()
            table.start_cell(_span(given.get("rowspan"), 65534), _span(given.get("colspan"), 1000))
            limits.check_sheet(
                str(len(self.tables)), table.row + 1, table.width, self._earlier_cells
            )
        elif tag == "tr" and self.open:
            self.open[-1].start_row()
        elif tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag in _BREAKS or re.fullmatch("h[1-6]|caption|title", tag):
            self.handle_data(" ")
            self._outside = [*self._outside[-4 * _CAPTIONS :], []]

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag in ("td", "th") and self.open:
            self.open[-1].end_cell()
        elif tag in ("tr", "table") and self.open:
            self.open[-1].end_row()
            if tag == "table":
                table = self.open.pop()
                self._earlier_cells += (table.row + 1) * table.width

    def handle_data(self, data: str) -> None:
        if self._unseen:
            return
        if self.open and self.open[-1].cell is not None:
            self.open[-1].cell.append(data)
        elif data.strip() or self._outside[-1]:
            self._outside[-1].append(data)

    def captions(self) -> list[str]:
        """The last runs of text outside the tables, each given once."""
        runs, self._outside = self._outside, [[]]
        return list(filter(None, map(_words, runs)))[-_CAPTIONS:]


def _words(pieces: list[str]) -> str:
    return re.sub(r"[ \t\r\n\f\xa0]+", " ", "".join(pieces)).strip()


def _span(given: str | None, most: int) -> int:
    number = re.match(r"\s*([0-9]{1,6})", given or "")
    return min(max(int(number[1]), 1), most) if number else 1
