"""What every kind of workbook has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from lichun.errors import InputError
from lichun.sheets.readers.cell_text import cell_text
from lichun.sheets.readers.merged_cells import Merge
from lichun.texts import text


@dataclass
class Worksheet:
    rows: Iterator[list[str]]
    """From row 1, all of one width."""
    merges: list[Merge] = field(default_factory=list)
    hidden_times: set[int] = field(default_factory=set)
    """The columns in which a date's format hides a time of day."""
    captions: list[str] = field(default_factory=list)
    """The text around a web page's table."""
    comments: dict[int, str] = field(default_factory=dict)
    """The comments on each row's cells, by its position."""


@dataclass
class Grid:
    """What a scan of a sheet's markup found, with rows and columns counted from 0."""

    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_times: set[int] = field(default_factory=set)
    captions: list[str] = field(default_factory=list)
    comments: dict[int, str] = field(default_factory=dict)

    def comment(self, row: int, words: str) -> None:
        self.comments[row] = f"{self.comments.get(row, '')} {words}".strip()

    def put(self, row: int, column: int, text: str) -> None:
        self.cells.setdefault(row, {})[column] = text

    def rows(self, start: int, left: int, width: int) -> Iterator[list[str]]:
        for position in range(start, max(self.cells, default=-1) + 1):
            cells = self.cells.get(position, {})
            yield [cells.get(column, "") for column in range(left, left + width)]

    def worksheet(self) -> Worksheet:
        """For a scan that kept every cell."""
        width = max(map(max, self.cells.values()), default=-1) + 1
        rows = self.rows(0, 0, width)
        return Worksheet(rows, self.merges, self.hidden_times, self.captions, self.comments)


class Book(ABC):
    sheets: dict[str, bool]
    """Each sheet's name, and whether it is visible."""
    serial_base = 1900

    @abstractmethod
    def worksheet(self, name: str) -> Worksheet: ...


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
    def scan(self, name: str) -> Grid:
        """What calamine lacks or gets wrong. Refuses a sheet too large for it to load."""

    def worksheet(self, name: str) -> Worksheet:
        grid = self.scan(name)
        sheet = self._book.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return grid.worksheet()
        # calamine yields the empty rows above the first cell, but not the columns left of it.
        left, height = sheet.start[1], sheet.end[0] + 1
        width = sheet.end[1] + 1 - left

        def rows() -> Iterator[list[str]]:
            for position, values in enumerate(sheet.iter_rows()):
                cells = list(map(cell_text, values))
                for column, retyped in grid.cells.get(position, {}).items():
                    if 0 <= column - left < len(cells):
                        cells[column - left] = retyped
                yield cells
            yield from grid.rows(height, left, width)

        merges = [m._replace(left=m.left - left, right=m.right - left) for m in grid.merges]
        hidden_times = {column - left for column in grid.hidden_times}
        return Worksheet(rows(), merges, hidden_times, comments=grid.comments)


def has_password() -> InputError:
    return InputError(
        text("files.password", "The workbook has a password: save a copy without one.")
    )
