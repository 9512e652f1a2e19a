"""Which format a file is in, from its content. Its name only settles a doubt."""

import re
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from mmap import ACCESS_READ, mmap
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.options import ReadOptions
from lichun.sheets.readers.delimited import read_delimited
from lichun.sheets.readers.encodings import detect_encoding, marked_encoding, open_text
from lichun.sheets.readers.json_lines import PREAMBLE, read_json
from lichun.sheets.readers.markup import is_markup, read_markup
from lichun.sheets.readers.parquet import read_parquet
from lichun.sheets.readers.vcard import read_vcards
from lichun.sheets.readers.worksheet import Book, has_password
from lichun.sheets.table import Table
from lichun.texts import text_table

_IS = text_table(
    "files.is",
    {
        "pdf": "The file is a PDF: save it as CSV or xlsx from the program that made it.",
        "gzip": "The file is compressed with gzip: unpack it first.",
        "rar": "The file is a RAR archive: unpack it first.",
        "7z": "The file is a 7z archive: unpack it first.",
        "picture": "The file is a picture: "
        "type the table into a spreadsheet and save it as CSV or xlsx.",
        "database": "The file is a database: export the table as CSV.",
        "zip": "The file is a zip archive but not xlsx or ods: "
        "unpack it, or save it as CSV or xlsx.",
        "damaged": "The workbook is damaged or cut short: save or send it again.",
    },
)
_FOREIGN = {b"%PDF": "pdf", b"\x1f\x8b": "gzip", b"Rar!": "rar", b"7z\xbc\xaf": "7z"}
_FOREIGN |= {b"\x89PNG": "picture", b"\xff\xd8\xff": "picture", b"SQLite format 3": "database"}
_OLE = b"\xd0\xcf\x11\xe0"
_JSON = r'\[?\s*\{\s*["}]|\[\s*\[\s*["\d]|\[\s*\]\s*$'
# A first line that is a comment or was cut short, as `tail` leaves it.
_JSON_BELOW = r'[^\n]*\n\s*\{"[^\n]*\},?\s*(?:\n\s*\{"|$)'
_HEAD_BYTES = 1 << 14


def open_table(path: Path, options: ReadOptions, name: str) -> Table:
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    if head.startswith(b"PK\x03\x04"):
        return _workbook(path, _zipped_kind(path), options)
    if head.startswith(_OLE):
        # An xlsx with a password is wrapped in the container of the old format.
        if _is_encrypted(path):
            raise has_password()
        return _workbook(path, "xls", options)
    if head.startswith(b"PAR1"):
        return read_parquet(path)
    for mark, what in _FOREIGN.items():
        if head.startswith(mark):
            raise InputError(_IS[what])
    # These formats name their own encoding.
    marked = marked_encoding(head)
    start = head.decode(marked or "latin-1", "replace").lstrip("\ufeff \t\r\n")
    if start[:11].upper() == "BEGIN:VCARD":
        return read_vcards(path, options.encoding, None if marked == "utf-8" else marked)
    if is_markup(start):
        return read_markup(path, start, options)
    return _text_table(path, options, name)


def _workbook(path: Path, kind: str, options: ReadOptions) -> Table:
    # Here, so that a large CSV file need not wait for their libraries.
    from lichun.sheets.readers.ods import OdsBook
    from lichun.sheets.readers.workbooks import read_workbook
    from lichun.sheets.readers.xls import XlsBook
    from lichun.sheets.readers.xlsx import XlsxBook

    books: dict[str, Callable[[Path], Book]] = {"xlsx": XlsxBook, "ods": OdsBook, "xls": XlsBook}
    return read_workbook(partial(books[kind], path), kind, options)


def _is_encrypted(path: Path) -> bool:
    with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
        return content.find("EncryptedPackage".encode("utf-16-le")) >= 0


def _zipped_kind(path: Path) -> str:
    try:
        with ZipFile(path) as archive:
            members = archive.infolist()
    except (BadZipFile, zlib.error, ValueError, NotImplementedError):
        raise InputError(_IS["damaged"]) from None
    limits.check_unpacked(sum(member.file_size for member in members))
    names = {member.filename.replace("\\", "/").lower() for member in members}
    if "xl/workbook.xml" in names:
        return "xlsx"
    if "content.xml" in names:
        return "ods"
    if "encrypted-package" in names:
        raise has_password()
    raise InputError(_IS["zip"])


def _text_table(path: Path, options: ReadOptions, name: str) -> Table:
    encoding = detect_encoding(path, options.encoding)
    with open_text(path, encoding.name) as file:
        start = file.read(4096).lstrip()
    named_json = name.lower().endswith((".jsonl", ".ndjson")) and "{" in start
    if named_json or re.match(f"{PREAMBLE}(?:{_JSON})", start) or re.match(_JSON_BELOW, start):
        table = read_json(path, encoding.name, options.sheet)
    else:
        table = read_delimited(path, encoding.name, options)
    return replace(
        table, layout=replace(table.layout, notes=[*encoding.notes, *table.layout.notes])
    )
