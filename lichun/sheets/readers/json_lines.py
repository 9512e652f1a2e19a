"""JSON Lines, or one JSON document that holds the rows."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import Flaw
from lichun.sheets.layout import Layout
from lichun.sheets.readers.encodings import BAD_BYTE, open_text
from lichun.sheets.readers.objects import Record, header_parts, key_paths, object_batches
from lichun.sheets.readers.wrapped_json import Unwrapped, unwrap
from lichun.sheets.table import Table, storable
from lichun.texts import text

PREAMBLE = r"(?:(?://|```).*\n\s*)*"
"""Comments, or the fence of a block that was copied from Markdown."""


def read_json(path: Path, encoding: str, sheet: str | None) -> Table:
    records: Callable[[], Iterable[Record]] = partial(_lines, path, encoding)
    found = Unwrapped([])
    if (document := _document(path, encoding)) is not None:
        found = unwrap(document, sheet)
        found = found._replace(titles=[*_comments(path, encoding), *found.titles])
        records = partial(_numbered, found.rows)
    return _table(Layout("jsonl", [], encoding=encoding), found, records)


def records_table(layout: Layout, found: Unwrapped) -> Table:
    """For the records that another format holds. `layout` says what that format is."""
    return _table(layout, found, partial(_numbered, found.rows))


def _table(layout: Layout, found: Unwrapped, records: Callable[[], Iterable[Record]]) -> Table:
    if not (paths := key_paths(records())):
        raise InputError(
            text(
                "files.no_objects",
                "No line of the file is a JSON object with keys: "
                "write one whole object on each line.",
            )
        )
    parts = header_parts(paths)
    layout = replace(
        layout,
        headers=[".".join(names).replace(BAD_BYTE, "\ufffd") for names in parts],
        sheet=found.name or layout.sheet,
        notes=[*layout.notes, *found.notes],
    )
    titles = [storable(title) for title in found.titles]
    return Table(layout, object_batches(records(), paths), header_parts=parts, titles=titles)


def _comments(path: Path, encoding: str) -> list[str]:
    with open_text(path, encoding) as file:
        return re.findall(r"(?m)^\s*//(.*)", file.read(4096))


def _document(path: Path, encoding: str) -> Any:
    """The file as one value, or None if it is to be read line by line."""
    with open_text(path, encoding) as file:
        start = re.sub(rf"^\s*{PREAMBLE}", "", file.read(1 << 16))
        array = start.startswith("[")
        lines = [line.strip() for line in start.split("\n")]
        # A whole object at the very start of a line, with more below it: JSON Lines.
        if (
            not array
            and set(lines[1:]) - {"", "```"}
            and isinstance(_loaded(lines[0].rstrip(",")), dict)
        ):
            return None
        whole = start + file.read(max(0, limits.MAX_JSON_ARRAY_CHARACTERS + 1 - len(start)))
    values = _values(whole) if len(whole) <= limits.MAX_JSON_ARRAY_CHARACTERS else None
    if values and len(values) == 1:
        return values[0]
    if values:
        return None if not array and len(values) == len(whole.strip().split("\n")) else values
    # Indented or wrapped objects, read one line at a time, would lose some rows in silence.
    if array or lines[0].endswith(("{", "[")) or (start.startswith("{") and not any(lines[1:])):
        raise InputError(
            text(
                "files.damaged_json",
                "The file is a JSON array that is damaged, or has over {limit} characters: "
                "write one object on each line.",
                limit=f"{limits.MAX_JSON_ARRAY_CHARACTERS:,}",
            )
        )
    return None


def _values(whole: str) -> list[Any] | None:
    """The values that stand one after another, as jq writes them."""
    decoder, values, place = json.JSONDecoder(), [], 0
    whole = whole.rstrip(" \t\r\n\x1a`")
    try:
        while place < len(whole):
            value, place = decoder.raw_decode(whole, place)
            values.append(value)
            while place < len(whole) and whole[place] in " \t\r\n,":
                place += 1
    except (ValueError, RecursionError):
        return None
    return values


def _numbered(rows: list[Any]) -> Iterator[Record]:
    for number, row in enumerate(rows, 1):
        if isinstance(row, dict) and BAD_BYTE in (line := json.dumps(row, ensure_ascii=False)):
            yield Record(number, _loaded(line), Flaw.BAD_BYTES)
        else:
            yield Record(number, row)


def _lines(path: Path, encoding: str) -> Iterator[Record]:
    with open_text(path, encoding) as file:
        lines = iter(lambda: file.readline(limits.MAX_LINE_CHARACTERS + 2), "")
        for line_no, line in enumerate(lines, 1):
            limits.check_line(line)
            if content := line.strip().rstrip(",\x1a"):
                if isinstance(record := _loaded(content), dict):
                    yield Record(line_no, record, Flaw.BAD_BYTES if BAD_BYTE in line else None)
                else:
                    yield Record(line_no, line.strip())


def _loaded(content: str) -> Any:
    try:
        return json.loads(content.replace(BAD_BYTE, "\ufffd"))
    except (ValueError, RecursionError):
        return None
