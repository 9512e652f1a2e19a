"""An xlsx workbook's sheets.

calamine reads the cells. It keeps no number formats and allocates a sheet's whole grid, so a scan
of the XML first finds the far corner, and the cells whose format changes what they say.
"""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

from lichun.sheets import limits
from lichun.sheets.readers.cell_text import BUILT_IN_FORMATS, Shown, number_text, shown_by
from lichun.sheets.readers.worksheet import CalamineBook, Retyped

_BLOCK_BYTES = 4 << 20
_MAX_INDEX_BYTES = 64 << 20
_CELL = rb"<(?:\w+:)?c\s"
_FILLED = _CELL + rb"[^>]*?\br=[\"']([A-Za-z]{1,7})(\d{1,10})[\"'][^>]*(?<!/)>"
_FORMULA = rb"(?:<f[^>]*>(?:[^<]*</f>)?)?"
_ERROR = _CELL + rb'r="([A-Z]+)(\d+)"[^>]*\bt="e"[^>]*>' + _FORMULA + rb"<v>([^<]*)<"


class XlsxBook(CalamineBook):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        with ZipFile(path) as archive:
            book = _elements(archive, "xl/workbook.xml")
            links = _elements(archive, "xl/_rels/workbook.xml.rels")
            self._styles = _styles(_elements(archive, "xl/styles.xml"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self._parts = {
            sheet.get("name"): str(PurePosixPath("/xl", targets[link]))[1:]
            for sheet in book
            for key, link in sheet.items()
            if sheet.tag.endswith("sheet") and key.endswith("}id")
        }
        if any(element.get("date1904") in ("1", "true") for element in book):
            self.serial_base = 1904

    def retyped(self, name: str) -> Retyped:
        retyped: Retyped = {}
        rows = columns = 0
        styles = b"|".join(self._styles)
        styled = re.compile(
            _CELL + rb'(?=[^>]*\bs="(' + styles + rb')")(?![^>]*\bt="[^n])[^>]*?\br="([A-Z]+)(\d+)"'
            rb"[^>]*(?<!/)>" + _FORMULA + rb"<(?:\w+:)?v>([-+.\deE]+)<"
        )
        for block in self._blocks(name):
            if filled := re.findall(_FILLED, block):
                letters, numbers = zip(*filled, strict=True)
                rows = max(rows, *map(int, set(numbers)))
                columns = max(columns, *map(_column_number, set(letters)))
                limits.check_sheet(name, rows, columns)
            for style, letter, row_no, value in styled.findall(block) if styles else ():
                number, shown = float(value), self._styles[style]
                if _differs_from_calamine(number, shown):
                    cells = retyped.setdefault(int(row_no), {})
                    cells[_column_number(letter) - 1] = number_text(number, shown, self.serial_base)
            # calamine gives an error as an empty cell, which would pass for "not known".
            for letter, row_no, error in re.findall(_ERROR, block) if b't="e"' in block else ():
                retyped.setdefault(int(row_no), {})[_column_number(letter) - 1] = error.decode()
        return retyped

    def _blocks(self, name: str) -> Iterator[bytes]:
        """The sheet's XML, cut between rows."""
        with (
            ZipFile(self.path) as archive,
            archive.open(_member(archive, self._parts[name])) as xml,
        ):
            rest = b""
            while block := xml.read(_BLOCK_BYTES):
                whole, _, after = (rest + block).rpartition(b"row>")
                yield whole or after
                rest = after if whole else after[-1000:]
            yield rest


def _differs_from_calamine(number: float, shown: Shown) -> bool:
    """Padded numbers, dates before 1900, 24:00, a midnight shown as one, and lunar formats."""
    if shown.lunar:
        return True
    if shown.digits:
        return number < 10 ** (shown.digits - 1)
    return number < 0 or 0.9999 < number < 2 or (shown.time and number >= 2 and number.is_integer())


def _member(archive: ZipFile, name: str) -> str:
    names = (item for item in archive.namelist() if item.replace("\\", "/").lower() == name.lower())
    return next(names, name)


def _elements(archive: ZipFile, name: str) -> list[ElementTree.Element]:
    name = _member(archive, name)
    if name not in archive.namelist():
        return []
    with archive.open(name) as xml:
        return list(ElementTree.fromstring(xml.read(_MAX_INDEX_BYTES)).iter())


def _styles(elements: list[ElementTree.Element]) -> dict[bytes, Shown]:
    """The cell styles that show a date, a time or leading zeros, by their number."""
    formats = BUILT_IN_FORMATS | {
        int(item.get("numFmtId", 0)): item.get("formatCode", "")
        for group in elements
        if group.tag.endswith("numFmts")
        for item in group
    }
    styles = (style for group in elements if group.tag.endswith("cellXfs") for style in group)
    shown = (shown_by(formats.get(int(style.get("numFmtId", 0)), "")) for style in styles)
    return {b"%d" % number: style for number, style in enumerate(shown) if any(style)}


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number
