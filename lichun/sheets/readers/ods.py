"""An OpenDocument spreadsheet's sheets.

calamine unrolls every repeated row and cell when it opens the file, so a scan of the XML first
measures the sheets. It also keeps the shown text of padded numbers, midnights and durations.
"""

import re
from pathlib import Path
from xml.parsers import expat
from zipfile import ZipFile

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.readers.cell_text import duration_text
from lichun.sheets.readers.worksheet import CalamineBook, Retyped

_CELLS = ("table:table-cell", "table:covered-table-cell")


class OdsBook(CalamineBook):
    def __init__(self, path: Path) -> None:
        self._scan = _Scan()
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._scan.start
        parser.EndElementHandler = self._scan.end
        parser.CharacterDataHandler = self._scan.shown.append
        with ZipFile(path) as archive:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise InputError("The workbook has a password: save a copy without one.")
            with archive.open("content.xml") as xml:
                parser.ParseFile(xml)
        super().__init__(path)

    def retyped(self, name: str) -> Retyped:
        return self._scan.retyped.get(name, {})


class _Scan:
    def __init__(self) -> None:
        self.retyped: dict[str, Retyped] = {}
        self.shown: list[str] = []
        self._cell: dict[str, str] = {}
        self._sheet = ""
        self._rows = self._repeats = self._columns = self._width = 0
        self._grid = self._earlier_grids = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet = attributes.get("table:name", "")
            self._earlier_grids += self._grid
            self._rows = self._width = self._grid = 0
        elif tag == "table:table-row":
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._rows += self._repeats
            self._columns = 0
        elif tag in _CELLS:
            self._cell = attributes
            self.shown.clear()

    def end(self, tag: str) -> None:
        if tag not in _CELLS:
            return
        first = self._columns
        self._columns += int(self._cell.get("table:number-columns-repeated", 1))
        if "office:value-type" not in self._cell and "table:formula" not in self._cell:
            return
        self._width = max(self._width, self._columns)
        self._grid = self._rows * self._width
        limits.check_sheet(self._sheet, self._rows, self._width, self._earlier_grids)
        if text := _retyped(self._cell, "".join(self.shown).strip()):
            sheet = self.retyped.setdefault(self._sheet, {})
            for row_no in range(self._rows - self._repeats + 1, self._rows + 1):
                sheet.setdefault(row_no, {}).update(
                    dict.fromkeys(range(first, self._columns), text)
                )


def _retyped(cell: dict[str, str], shown: str) -> str | None:
    if "office:value" in cell and re.fullmatch("0[0-9]+", shown):
        return shown if float(cell["office:value"]) == int(shown) else None
    day = cell.get("office:date-value", "")
    if re.fullmatch(r"\d{4}-\d\d-\d\d(T00:00:00)?", day):
        return f"{day[:10]} 00:00" if ":" in shown else day[:10]
    if span := re.fullmatch(r"(-?)PT(\d+)H(\d+)M([\d.]+)S", cell.get("office:time-value", "")):
        seconds = round(int(span[2]) * 3600 + int(span[3]) * 60 + float(span[4]))
        return duration_text(-seconds if span[1] else seconds)
    return None
