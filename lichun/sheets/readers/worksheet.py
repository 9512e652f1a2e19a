"""What the three kinds of workbook have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from lichun.sheets.readers.cell_text import cell_text

Retyped = dict[int, dict[int, str]]
"""The text of the cells that calamine gets wrong, by row number and column index."""


class Book(ABC):
    sheets: dict[str, bool]
    """Each sheet's name, and whether it is visible."""
    serial_base = 1900

    @abstractmethod
    def rows(self, name: str) -> Iterator[list[str]]:
        """A sheet's rows from row 1, all of one width."""


class CalamineBook(Book):
    def __init__(self, path: Path) -> None:
        self.path = path
        # From a path calamine would go by the extension, which an upload may lack or belie.
        with path.open("rb") as file:
            self._book = CalamineWorkbook.from_filelike(file)
        self.sheets = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }

    @abstractmethod
    def retyped(self, name: str) -> Retyped:
        """Scan a sheet before calamine loads it, and refuse it if it is too large."""

    def rows(self, name: str) -> Iterator[list[str]]:
        retyped = self.retyped(name)
        sheet = self._book.get_sheet_by_name(name)
        if sheet.start is None:
            return
        # calamine yields the empty rows above the first cell, but not the columns left of it.
        left = sheet.start[1]
        for row_no, values in enumerate(sheet.iter_rows(), 1):
            cells = list(map(cell_text, values))
            for column, text in retyped.get(row_no, {}).items():
                if 0 <= column - left < len(cells):
                    cells[column - left] = text
            yield cells
