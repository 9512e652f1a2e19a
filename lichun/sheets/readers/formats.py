"""Which format a file is in, from its content first and its name second."""

import re
import zlib
from dataclasses import replace
from mmap import ACCESS_READ, mmap
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.options import ReadOptions
from lichun.sheets.readers.delimited import read_delimited
from lichun.sheets.readers.encodings import detect_encoding, open_text
from lichun.sheets.readers.json_lines import read_json_lines
from lichun.sheets.readers.parquet import read_parquet
from lichun.sheets.readers.workbooks import read_workbook
from lichun.sheets.table import Table

_SAVE_AS = "save it as CSV or xlsx"
_FOREIGN = {
    b"%PDF": f"a PDF: {_SAVE_AS} from the program that made it",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"Rar!": "a RAR archive: unpack it first",
    b"7z\xbc\xaf": "a 7z archive: unpack it first",
    b"\x89PNG": f"a picture: type the table into a spreadsheet and {_SAVE_AS}",
    b"\xff\xd8\xff": f"a picture: type the table into a spreadsheet and {_SAVE_AS}",
    b"SQLite format 3": "a database: export the table as CSV",
}
_OLE = b"\xd0\xcf\x11\xe0"


def open_table(path: Path, options: ReadOptions, name: str) -> Table:
    with path.open("rb") as file:
        head = file.read(16)
    if head.startswith(b"PK\x03\x04"):
        return read_workbook(path, _zipped_kind(path), options.sheet)
    if head.startswith(_OLE):
        # An xlsx with a password is wrapped in the container of the old format.
        if _has_password(path):
            raise InputError("The workbook has a password: save a copy without one.")
        return read_workbook(path, "xls", options.sheet)
    if head.startswith(b"PAR1"):
        return read_parquet(path)
    for mark, what in _FOREIGN.items():
        if head.startswith(mark):
            raise InputError(f"The file is {what}.")
    return _text_table(path, options, name)


def _has_password(path: Path) -> bool:
    with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
        return content.find("EncryptedPackage".encode("utf-16-le")) >= 0


def _zipped_kind(path: Path) -> str:
    try:
        with ZipFile(path) as archive:
            members = archive.infolist()
    except (BadZipFile, zlib.error, ValueError, NotImplementedError):
        raise InputError("The workbook is damaged or cut short: save or send it again.") from None
    limits.check_unpacked(sum(member.file_size for member in members))
    names = {member.filename.replace("\\", "/").lower() for member in members}
    if "xl/workbook.xml" in names:
        return "xlsx"
    if "content.xml" in names:
        return "ods"
    if "encrypted-package" in names:
        raise InputError("The workbook has a password: save a copy without one.")
    raise InputError(f"The file is a zip archive but not xlsx or ods: unpack it, or {_SAVE_AS}.")


def _text_table(path: Path, options: ReadOptions, name: str) -> Table:
    encoding = detect_encoding(path, options.encoding)
    with open_text(path, encoding.name) as file:
        start = file.read(4096).lstrip()
    if re.match(r"(?i)<(\?xml|!doctype|html|table|meta|head|body|style)|mime-version", start):
        raise InputError(f"The file is a web page or XML: open it in a spreadsheet and {_SAVE_AS}.")
    named_json = name.lower().endswith((".jsonl", ".ndjson")) and "{" in start
    if re.match(r'\[?\s*\{\s*["}]', start) or named_json:
        table = read_json_lines(path, encoding.name, array=start.startswith("["))
    else:
        table = read_delimited(path, encoding.name)
    if not encoding.guessed:
        return table
    note = f"The encoding {encoding.name} is a guess: if names look wrong, give --encoding."
    return replace(table, layout=replace(table.layout, notes=[note, *table.layout.notes]))
