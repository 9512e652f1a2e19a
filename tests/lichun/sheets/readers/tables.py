"""Files for the readers' tests, and what a reader makes of them before any column has a role."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZipFile

import openpyxl

from lichun.sheets.options import ReadOptions
from lichun.sheets.readers.formats import open_table
from lichun.sheets.table import Table


class Opened(NamedTuple):
    table: Table
    headers: list
    rows: list
    row_numbers: list


def unrolled(table):
    rows = [row for batch in table.batches for row in batch.rows() if any(row[1:-1])]
    cells = [[cell or "" for cell in row[1:-1]] for row in rows]
    return Opened(table, table.layout.headers, cells, [row[0] for row in rows])


def opened(content, **options):
    """Text or bytes as a file with no name, as standard input gives it."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "upload")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return unrolled(open_table(path, ReadOptions(**options), "-"))


def saved(book):
    content = BytesIO()
    book.save(content)
    return content.getvalue()


def workbook(**sheets):
    """A cell is a value, or a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row_no, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(row_no, column, value[0] if isinstance(value, tuple) else value)
                if isinstance(value, tuple):
                    cell.number_format = value[1]
    return book


def edited(archive, part, edit):
    content = BytesIO()
    with ZipFile(BytesIO(archive)) as old, ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name).decode()) if part in name else old.read(name))
    return content.getvalue()


def ods(rows, styles=""):
    names = ("office", "table", "text", "style", "number")
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in names)
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>{styles}"
        '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="a">'
        f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    return edited(
        (Path(__file__).parent / "typed.ods").read_bytes(), "content.xml", lambda _: content
    )
