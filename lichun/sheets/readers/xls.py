"""An Excel 97-2003 workbook's sheets. xlrd reads them, since it keeps the number formats."""

import io
from pathlib import Path

import xlrd  # type: ignore[import-untyped]

from lichun.sheets.readers.cell_text import cell_text, hides_time, number_text
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.number_formats import built_in_formats, shown_by
from lichun.sheets.readers.worksheet import Book, Worksheet

_NUMBERS = (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE)


class XlsBook(Book):
    def __init__(self, path: Path) -> None:
        # Left alone, xlrd prints its warnings on standard output.
        self._book = book = xlrd.open_workbook(
            path, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.sheets = {sheet.name: not sheet.visibility for sheet in book.sheets()}
        self.serial_base = 1904 if book.datemode else 1900
        formats = {key: item.format_str or "" for key, item in book.format_map.items()}
        formats |= built_in_formats(font.character_set for font in book.font_list)
        self._shown = [shown_by(formats.get(style.format_key, "")) for style in book.xf_list]

    def worksheet(self, name: str) -> Worksheet:
        sheet = self._book.sheet_by_name(name)
        width, hidden_times = 0, set()
        for row in sheet.get_rows():
            for column, cell in enumerate(row):
                # Cells that have only a format do not count toward the width.
                if cell.value != "":
                    width = max(width, column + 1)
                if cell.ctype in _NUMBERS and hides_time(cell.value, self._shown[cell.xf_index]):
                    hidden_times.add(column)
        rows = (
            [self._text(cell) for cell in row[:width]] + [""] * (width - len(row))
            for row in sheet.get_rows()
        )
        merges = [
            Merge(top, left, end - 1, right - 1) for top, end, left, right in sheet.merged_cells
        ]
        return Worksheet(rows, merges, hidden_times)

    def _text(self, cell: xlrd.sheet.Cell) -> str:
        if cell.ctype in _NUMBERS:
            return number_text(float(cell.value), self._shown[cell.xf_index], self.serial_base)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        return cell_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
