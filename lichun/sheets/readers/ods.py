"""An OpenDocument spreadsheet's sheets.

calamine unrolls every repeated row and cell when it opens the file, so a scan of the XML first
measures the sheets. It also finds merged cells, and cells whose style changes what they say.
"""

import re
from bisect import bisect_right
from pathlib import Path
from xml.parsers import expat
from zipfile import ZipFile

from lichun.sheets import limits
from lichun.sheets.readers.cell_text import (
    day_count,
    duration_text,
    formula_text,
    hides_time,
    number_text,
)
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.number_formats import Shown, shown_by
from lichun.sheets.readers.worksheet import CalamineBook, Grid, has_password

_CELLS = ("table:table-cell", "table:covered-table-cell")
_CODES = {"number:year": "yy", "number:month": "mmm", "number:day": "d", "number:hours": "h:mm"}


class OdsBook(CalamineBook):
    def __init__(self, path: Path) -> None:
        self._scan = _Scan()
        with ZipFile(path) as archive:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise has_password()
            for part in ("styles.xml", "content.xml"):
                if part in archive.namelist():
                    parser = expat.ParserCreate()
                    parser.StartElementHandler = self._scan.start
                    parser.EndElementHandler = self._scan.end
                    parser.CharacterDataHandler = self._scan.shown.append
                    with archive.open(part) as xml:
                        parser.ParseFile(xml)
        super().__init__(path)

    def scan(self, name: str) -> Grid:
        return self._scan.grids.get(name) or Grid()


class _Styles:
    """Each date style, as the number format that Excel would have for it."""

    def __init__(self) -> None:
        self._formats: dict[str, str] = {}
        self._cell_styles: dict[str, tuple[str | None, str | None]] = {}
        self._open: str | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = attributes.get("style:name", "")
        if tag == "style:style":
            own, parent = (attributes.get(f"style:{key}-style-name") for key in ("data", "parent"))
            self._cell_styles[name] = own, parent
        elif tag.endswith("-style"):
            self._open = name
            self._formats[name] = ""
        elif tag in _CODES and self._open is not None:
            # A year in another calendar, such as Minguo 79, is whole however short it is.
            other = attributes.get("number:calendar", "gregorian") != "gregorian"
            whole = tag == "number:year" and (other or attributes.get("number:style") == "long")
            self._formats[self._open] += f"{'yyyy' if whole else _CODES[tag]} "

    def shown(self, cell_style: str) -> Shown:
        own, parent = self._cell_styles.get(cell_style, (None, None))
        name = own or self._cell_styles.get(parent or "", (None, None))[0]
        return shown_by(self._formats.get(name or "", ""))


class _Scan:
    def __init__(self) -> None:
        self.grids: dict[str, Grid] = {}
        self.shown: list[str] = []
        self._styles = _Styles()
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []
        self._cell: dict[str, str] = {}
        self._has_paragraph = False
        self._sheet = self._row_style = ""
        self._rows = self._repeats = self._columns = self._width = 0
        self._size = self._earlier_sizes = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell, self._has_paragraph = attributes, False
            self.shown.clear()
        elif tag == "text:p":
            self._has_paragraph = True
        elif tag == "table:table-row":
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._rows += self._repeats
            self._row_style = attributes.get("table:default-cell-style-name", "")
            self._columns = 0
        elif tag == "table:table":
            self._sheet = attributes.get("table:name", "")
            self.grids[self._sheet] = Grid()
            self._earlier_sizes += self._size
            self._rows = self._width = self._size = 0
            self._column_ends, self._column_styles = [0], [""]
        elif tag == "table:table-column":
            repeats = int(attributes.get("table:number-columns-repeated", 1))
            self._column_ends.append(self._column_ends[-1] + repeats)
            self._column_styles.append(attributes.get("table:default-cell-style-name", ""))
        else:
            self._styles.start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag == "office:annotation":
            self.grids[self._sheet].comment(self._rows - self._repeats, " ".join(self.shown))
            self.shown.clear()
        if tag not in _CELLS:
            return
        cell, first = self._cell, self._columns
        self._columns += int(cell.get("table:number-columns-repeated", 1))
        if "office:value-type" not in cell and "table:formula" not in cell:
            return
        self._width = max(self._width, self._columns)
        self._size = self._rows * self._width
        limits.check_sheet(self._sheet, self._rows, self._width, self._earlier_sizes)
        grid, top = self.grids[self._sheet], self._rows - self._repeats
        down, across = (int(cell.get(f"table:number-{n}-spanned", 1)) for n in ("rows", "columns"))
        if down > 1 or across > 1:
            grid.merges.append(Merge(top, first, top + down - 1, first + across - 1))
        if text := self._retyped(cell, first, "".join(self.shown).strip()):
            for row in range(top, self._rows):
                for column in range(first, self._columns):
                    grid.put(row, column, text)

    def _retyped(self, cell: dict[str, str], column: int, seen: str) -> str | None:
        if "office:value-type" not in cell:
            # A formula that came out as empty text has no type either, but has a paragraph.
            return None if self._has_paragraph else formula_text(cell["table:formula"])
        if cell.get("calcext:value-type") == "error":
            return seen
        if "office:value" in cell and re.fullmatch("0[0-9]+", seen):
            return seen if float(cell["office:value"]) == int(seen) else None
        if re.match(r"(?:1[6-9]|2\d)\d\d-", day := cell.get("office:date-value", "")):
            shown = self._styles.shown(cell.get("table:style-name") or self._default_style(column))
            if not (shown.date or shown.time):
                shown = shown_by("yyyy-m-d h:mm" if ":" in seen else "yyyy-m-d")
            if hides_time(day_count(day), shown):
                self.grids[self._sheet].hidden_times.update(range(column, self._columns))
            return number_text(day_count(day), shown, 1900)
        if span := re.fullmatch(r"(-?)PT(\d+)H(\d+)M([\d.]+)S", cell.get("office:time-value", "")):
            seconds = round(int(span[2]) * 3600 + int(span[3]) * 60 + float(span[4]))
            return duration_text(-seconds if span[1] else seconds)
        return None

    def _default_style(self, column: int) -> str:
        place = bisect_right(self._column_ends, column)
        return self._row_style or "".join(self._column_styles[place : place + 1])
