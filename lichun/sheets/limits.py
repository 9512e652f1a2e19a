"""How much a file may hold. Past any of these it is refused whole."""

from lichun.errors import InputError
from lichun.texts import text

MAX_FILE_BYTES = 1 << 30
MAX_ROWS = 10_000_000
MAX_COLUMNS = 1_000
MAX_CELL_CHARACTERS = 32_767
"""As in Excel, so that every cell can be exported."""
MAX_LINE_CHARACTERS = 4_000_000
MAX_JSON_ARRAY_CHARACTERS = 30_000_000
"""An array or a wrapping object is read whole, unlike JSON Lines."""
MAX_MARKUP_BYTES = 128 << 20
"""Of a web page or an XML spreadsheet, which is read whole."""
MAX_UNPACKED_BYTES = 1 << 30
"""Of a workbook's parts, and of a Parquet file's cells as text."""
MAX_SHEET_CELLS = 20_000_000
"""From A1 to a sheet's far corner: calamine allocates that whole grid, at 32 bytes a cell."""


def check_rows(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            text(
                "files.too_many_rows",
                "The file has over {limit} rows: split it into smaller files.",
                limit=f"{MAX_ROWS:,}",
            )
        )


def check_columns(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(
            text(
                "files.too_many_columns",
                "The file has over {limit} columns: remove some.",
                limit=f"{MAX_COLUMNS:,}",
            )
        )


def check_line(line: str) -> None:
    if len(line) > MAX_LINE_CHARACTERS and len(line.rstrip("\r\n")) > MAX_LINE_CHARACTERS:
        raise InputError(
            text(
                "files.long_line",
                "The file has a line of over {limit} characters: "
                "put each birth on a line of its own.",
                limit=f"{MAX_LINE_CHARACTERS:,}",
            )
        )


def check_markup(size_bytes: int) -> None:
    if size_bytes > MAX_MARKUP_BYTES:
        raise InputError(
            text(
                "files.large_markup",
                "The file is a web page or XML of over {limit} MiB: save it as CSV or xlsx.",
                limit=MAX_MARKUP_BYTES >> 20,
            )
        )


def check_unpacked(size_bytes: int) -> None:
    if size_bytes > MAX_UNPACKED_BYTES:
        raise InputError(
            text(
                "files.large_unpacked",
                "The file unpacks to over {limit} MiB: split it up.",
                limit=f"{MAX_UNPACKED_BYTES >> 20:,}",
            )
        )


def check_sheet(name: str, rows: int, columns: int, other_cells: int = 0) -> None:
    if rows * columns + other_cells > MAX_SHEET_CELLS:
        raise InputError(
            text(
                "files.large_sheet",
                "The sheet {sheet} reaches row {row} and column {column}, which is over "
                "{limit} cells: clear any stray, distant cell, or save it as CSV.",
                sheet=repr(name),
                row=f"{rows:,}",
                column=f"{columns:,}",
                limit=f"{MAX_SHEET_CELLS:,}",
            )
        )


def long_cell(row_no: int) -> InputError:
    return InputError(
        text(
            "files.long_cell",
            "Row {row} has a cell of over {limit} characters: shorten it.",
            row=row_no,
            limit=f"{MAX_CELL_CHARACTERS:,}",
        )
    )
