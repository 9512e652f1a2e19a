"""Opening a web page or XML in the encoding that it declares."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions
from lichun.sheets.readers.encodings import BAD_BYTE, Encoding, detect_encoding, open_text
from lichun.sheets.readers.json_lines import records_table
from lichun.sheets.readers.plain_xml import xml_records
from lichun.sheets.readers.spreadsheet_ml import NAMESPACE, SpreadsheetMl
from lichun.sheets.readers.web_pages import WebPage, archived_pages
from lichun.sheets.readers.workbooks import read_workbook
from lichun.sheets.table import Table

_ARCHIVE = r"(?i)(?:[\w-]+:.*\n){0,6}?mime-version:"
_TAGS = r"\?xml|!doctype|!--|html|table|meta|head|body|style|div|link|script|title|h[1-6]|p>|center"
_DECLARED = r"""(?i)<(?:meta|\?xml)[^>]*?\b(?:charset|encoding) ?= ?["']?([\w-]+)"""
_ALIASES = {"ks_c_5601-1987": "cp949", "x-sjis": "cp932", "windows-31j": "cp932", "x-gbk": "gbk"}


def is_markup(start: str) -> bool:
    forms = (rf"(?i)<(?:{_TAGS}|(?:\w+:)?workbook)", r"<\w[^<>]*>\s*<\w", _ARCHIVE)
    return any(re.match(form, start) for form in forms)


def read_markup(path: Path, start: str, options: ReadOptions) -> Table:
    limits.check_markup(path.stat().st_size)
    if re.match(_ARCHIVE, start):
        with TemporaryDirectory() as folder:
            pages = Path(folder, "pages.html")
            pages.write_bytes(content := archived_pages(path.read_bytes().lstrip(b"\xef\xbb\xbf")))
            return _read(pages, content[: len(start)].decode("latin-1"), options)
    return _read(path, start, options)


def _read(path: Path, start: str, options: ReadOptions) -> Table:
    encoding = _encoding(path, start, options.encoding)
    with open_text(path, encoding.name) as file:
        content = file.read().replace(BAD_BYTE, "\ufffd")
    if NAMESPACE in start and re.search(r"<(?:\w+:)?Workbook\b", start):
        table = read_workbook(partial(SpreadsheetMl, content), "xml", options)
    elif found := xml_records(content, options.sheet):
        table = records_table(Layout("xml", []), found)
    else:
        table = read_workbook(partial(WebPage, content), "html", options)
    notes = [*encoding.notes, *table.layout.notes]
    return replace(table, layout=replace(table.layout, encoding=encoding.name, notes=notes))


def _encoding(path: Path, start: str, given: str | None) -> Encoding:
    """A page that was converted keeps its old declaration, so the bytes must bear that out."""
    if not given and (declared := re.search(_DECLARED, start)):
        for name in ("utf-8", _ALIASES.get(declared[1].lower(), declared[1])):
            with suppress(InputError):
                encoding = detect_encoding(path, name)
                with open_text(path, encoding.name) as file:
                    if BAD_BYTE not in file.read():
                        return encoding
    return detect_encoding(path, given)
