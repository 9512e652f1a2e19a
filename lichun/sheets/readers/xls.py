"""An Excel 97-2003 workbook's sheets. xlrd reads them, since it keeps the number formats."""

import io
from collections.abc import Iterator
from pathlib import Path

import xlrd  # type: ignore[import-untyped]

from lichun.sheets.readers.cell_text import BUILT_IN_FORMATS, cell_text, number_text, shown_by
from lichun.sheets.readers.worksheet import Book


class XlsBook(Book):
    def __init__(self, path: Path) -> None:
        # Left alone, xlrd prints its warnings on standard output.
        self._book = book = xlrd.open_workbook(
            path, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.sheets = {sheet.name: not sheet.visibility for sheet in book.sheets()}
        self.serial_base = 1904 if book.datemode else 1900
        formats = {key: item.format_str or "" for key, item in book.format_map.items()}
        formats |= BUILT_IN_FORMATS
        self._shown = [shown_by(formats.get(style.format_key, "")) for style in book.xf_list]

    def rows(self, name: str) -> Iterator[list[str]]:
        sheet = self._book.sheet_by_name(name)
        # Cells that have only a format do not count toward the width.
        filled = (
            n for row in sheet.get_rows() for n, cell in enumerate(row, 1) if cell.value != ""
        )
        width = max(filled, default=0)
        for row in sheet.get_rows():
            yield [self._text(cell) for cell in row[:width]] + [""] * (width - len(row))

    def _text(self, cell: xlrd.sheet.Cell) -> str:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return number_text(float(cell.value), self._shown[cell.xf_index], self.serial_base)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        return cell_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
