"""An xlsx workbook's sheets.

calamine reads the cells. It keeps no number formats and allocates a sheet's whole grid, so a scan
of the XML first finds the far corner, the merged cells, the formulas with no value, and the cells
whose format changes what they say.
"""

import posixpath
import re
from collections.abc import Iterator
from html import unescape
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

from lichun.sheets import limits
from lichun.sheets.column_letters import column_index, column_letters
from lichun.sheets.readers.cell_text import day_count, formula_text, hides_time, number_text
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.number_formats import LOCAL_IDS, Shown, built_in_formats, shown_by
from lichun.sheets.readers.worksheet import CalamineBook, Grid

_BLOCK_BYTES = 4 << 20
_MAX_INDEX_BYTES = 64 << 20
_CELL = rb"<(?:\w+:)?c\s"
_FILLED = _CELL + rb"[^>]*?\br=[\"']([A-Za-z]{1,7})(\d{1,10})[\"'][^>]*(?<!/)>"
_FORMULA = rb"\s*(?:<(?:\w+:)?f\b[^>]*>(?:[^<]*</(?:\w+:)?f>)?\s*)?"
_PLACE = rb'[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>'
_VALUE = rb"<(?:\w+:)?v>([^<]+)<"
_ERROR = _CELL + rb'(?=[^>]*\bt="e")' + _PLACE + _FORMULA + _VALUE
# A formula that came out as empty text has the type "str".
_UNSAVED = (
    _CELL + rb'(?![^>]*\bt="str")' + _PLACE + rb"\s*<(?:\w+:)?f\b[^>]*>(?:([^<]*)</(?:\w+:)?f>)?\s*"
    rb"(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v>%s</(?:\w+:)?v>)?\s*</(?:\w+:)?c>"
)
_MERGE = rb"""mergeCell\s[^>]*?\bref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"""
_UNPLACED = rb'<(?:\w+:)?c(?=[\s>])(?![^>]*\br=")'


class XlsxBook(CalamineBook):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        with ZipFile(path) as archive:
            book = _elements(archive, "xl/workbook.xml")
            links = _elements(archive, "xl/_rels/workbook.xml.rels")
            self._styles, self._local_styles = _styles(_elements(archive, "xl/styles.xml"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self._parts = {
            sheet.get("name"): str(PurePosixPath("/xl", targets[link]))[1:]
            for sheet in book
            for key, link in sheet.items()
            if sheet.tag.endswith("sheet") and key.endswith("}id")
        }
        if any(element.get("date1904") in ("1", "true") for element in book):
            self.serial_base = 1904
        # XlsxWriter saves 0 as the value of every formula, and asks for them all to be computed.
        stale = any(element.get("fullCalcOnLoad") in ("1", "true") for element in book)
        self._unsaved = _UNSAVED % (b"0?" if stale else b"")

    def scan(self, name: str) -> Grid:
        grid = Grid()
        rows = columns = 0
        for block in _with_places(self._blocks(name)):
            if filled := re.findall(_FILLED, block):
                letters, numbers = zip(*filled, strict=True)
                rows = max(rows, *map(int, set(numbers)))
                columns = max(columns, *(_column(letter) + 1 for letter in set(letters)))
                limits.check_sheet(name, rows, columns)
            if self._styles:
                self._add_styled(block, grid)
            # calamine gives an error as an empty cell, which would pass for "not known".
            for letter, row_no, error in re.findall(_ERROR, block) if b't="e"' in block else ():
                grid.put(int(row_no) - 1, _column(letter), error.decode())
            for letter, row_no, code in re.findall(self._unsaved, block) if b"f>" in block else ():
                grid.put(int(row_no) - 1, _column(letter), formula_text(unescape(code.decode())))
            grid.merges += [
                Merge(int(top) - 1, _column(left), int(bottom) - 1, _column(right))
                for left, top, right, bottom in re.findall(_MERGE, block)
            ]
        self._add_comments(name, grid)
        return grid

    def _add_comments(self, name: str, grid: Grid) -> None:
        folder, file = posixpath.split(self._parts[name])
        with ZipFile(self.path) as archive:
            for link in _elements(archive, f"{folder}/_rels/{file}.rels"):
                if not link.get("Type", "").endswith("/comments"):
                    continue
                part = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
                for item in _elements(archive, part[1:]):
                    if row_no := re.fullmatch("[A-Z]+([0-9]+)", item.get("ref", "")):
                        grid.comment(int(row_no[1]) - 1, "".join(item.itertext()))

    def _add_styled(self, block: bytes, grid: Grid) -> None:
        styled = _CELL + rb'(?=[^>]*\bs="(%s)")(?![^>]*\bt="[^nd])' % b"|".join(self._styles)
        for style, letter, row_no, value in re.findall(styled + _PLACE + _FORMULA + _VALUE, block):
            try:
                number = float(value)
            except ValueError:
                if not re.match(rb"\d{4}-", value):
                    continue
                number = day_count(value.decode(), self.serial_base)
            shown = self._styles[style]
            if hides_time(number, shown):
                grid.hidden_times.add(_column(letter))
            if style in self._local_styles or _differs_from_calamine(number, shown):
                text = number_text(number, shown, self.serial_base)
                grid.put(int(row_no) - 1, _column(letter), text)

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


def _with_places(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """With a reference such as r="B2" in each cell, which a writer may leave out."""
    row = column = 0

    def placed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = tag[3].replace(b"'", b'"')
        given = re.search(rb'\br="([A-Z]*)(\d+)"', attributes)
        if tag[2] == b"row":
            row, column = int(given[2]) if given else row + 1, 0
            return tag[0]
        column = _column(given[1]) + 1 if given else column + 1
        place = b"" if given else b' r="%s%d"' % (column_letters(column - 1).encode(), row)
        return tag[1] + place + attributes

    for block in blocks:
        if re.search(_UNPLACED, block):
            block = re.sub(rb"(<(?:\w+:)?(row|c))(?=[\s/>])([^>]*>)", placed, block)
        yield block


def _differs_from_calamine(number: float, shown: Shown) -> bool:
    """Padded numbers, dates before 1900, 24:00, a midnight shown as one, and partial dates."""
    if shown.prefix:
        return True
    if shown.digits and not shown.colons:
        return number < 10 ** (shown.digits - 1)
    if shown.mark or shown.words or shown.colons:
        return True
    if number >= 2 and (shown.year < 4 or not shown.whole_date):
        return True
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


def _styles(elements: list[ElementTree.Element]) -> tuple[dict[bytes, Shown], set[bytes]]:
    """The cell styles that change what a number says, and those that calamine does not know."""
    fonts = (item.get("val", "") for item in elements if item.tag.endswith("charset"))
    formats = built_in_formats(int(number) for number in fonts if number.isdigit()) | {
        int(item.get("numFmtId", 0)): item.get("formatCode", "")
        for group in elements
        if group.tag.endswith("numFmts")
        for item in group
    }
    styles = (style for group in elements if group.tag.endswith("cellXfs") for style in group)
    ids = {b"%d" % number: int(style.get("numFmtId", 0)) for number, style in enumerate(styles)}
    shown = {style: shown_by(formats.get(number, "")) for style, number in ids.items()}
    local = {style for style, number in ids.items() if number in (*LOCAL_IDS, 30, 31, 32, 33)}
    return {style: parts for style, parts in shown.items() if any(parts)}, local


def _column(letters: bytes) -> int:
    return column_index(letters.decode())
