"""How much a file may hold. Past any of these it is refused whole."""

from lichun.errors import InputError

MAX_FILE_BYTES = 1 << 30
MAX_ROWS = 10_000_000
MAX_COLUMNS = 1_000
MAX_CELL_CHARACTERS = 32_767
"""As in Excel, so that every cell can be exported."""
MAX_LINE_CHARACTERS = 4_000_000
MAX_JSON_ARRAY_CHARACTERS = 30_000_000
"""An array is read whole, unlike JSON Lines."""
MAX_UNPACKED_BYTES = 1 << 30
"""Of a workbook's parts, and of a Parquet file's cells as text."""
MAX_SHEET_CELLS = 20_000_000
"""From A1 to a sheet's far corner: calamine allocates that whole grid, at 32 bytes a cell."""


def check_rows(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"The file has over {MAX_ROWS:,} rows: split it into smaller files.")


def check_columns(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(f"The file has over {MAX_COLUMNS:,} columns: remove some.")


def check_unpacked(size_bytes: int) -> None:
    if size_bytes > MAX_UNPACKED_BYTES:
        raise InputError(f"The file unpacks to over {MAX_UNPACKED_BYTES >> 20:,} MiB: split it up.")


def check_sheet(name: str, rows: int, columns: int, other_cells: int = 0) -> None:
    if rows * columns + other_cells > MAX_SHEET_CELLS:
        raise InputError(
            f"The sheet {name!r} reaches row {rows:,} and column {columns:,}, which is over "
            f"{MAX_SHEET_CELLS:,} cells: clear any stray, distant cell, or save it as CSV."
        )


def long_cell(row_no: int) -> InputError:
    return InputError(
        f"Row {row_no} has a cell of over {MAX_CELL_CHARACTERS:,} characters: shorten it."
    )
