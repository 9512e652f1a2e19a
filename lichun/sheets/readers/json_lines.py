"""JSON Lines, or a small array of objects. The keys of all records together are the headers."""

import json
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import polars as pl

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.chunks import CHUNK_BYTES, CHUNK_ROWS, Cells, Flaw, frame_of
from lichun.sheets.layout import Layout
from lichun.sheets.readers.encodings import BAD_BYTE, open_text
from lichun.sheets.table import Table, storable

_Records = Iterator[tuple[int, str, dict[str, Any] | None]]
"""Each record's number, its text, and its object if it is one."""


def read_json_lines(path: Path, encoding: str, array: bool) -> Table:
    records = _array if array else _lines
    keys: dict[str, Any] = {}
    for rows, (_, _, record) in enumerate(records(path, encoding), 1):
        keys.update(record or {})
        limits.check_columns(len(keys))
        limits.check_rows(rows)
    if not keys:
        raise InputError(
            "No line of the file is a JSON object with keys: write one whole object on each line."
        )
    layout = Layout("jsonl", [storable(key).strip() for key in keys], encoding=encoding)
    return Table(layout, _batches(records(path, encoding), list(keys)))


def _lines(path: Path, encoding: str) -> _Records:
    with open_text(path, encoding) as file:
        lines = iter(lambda: file.readline(limits.MAX_LINE_CHARACTERS), "")
        for line_no, line in enumerate(lines, 1):
            if len(line) == limits.MAX_LINE_CHARACTERS:
                raise limits.long_cell(line_no)
            if text := line.strip().rstrip(",\x1a"):
                record = _loaded(text)
                yield line_no, line, record if isinstance(record, dict) else None


def _array(path: Path, encoding: str) -> _Records:
    with open_text(path, encoding) as file:
        text = file.read(limits.MAX_JSON_ARRAY_CHARACTERS)
    if not isinstance(records := _loaded(text), list):
        raise InputError(
            "The file is a JSON array that is damaged, or has over "
            f"{limits.MAX_JSON_ARRAY_CHARACTERS:,} characters: write one object on each line."
        )
    for number, record in enumerate(records, 1):
        yield number, json.dumps(record), record if isinstance(record, dict) else None


def _loaded(text: str) -> Any:
    try:
        return json.loads(text.replace(BAD_BYTE, "\ufffd"))
    except (ValueError, RecursionError):
        return None


def _batches(records: _Records, keys: list[str]) -> Generator[pl.DataFrame, None, None]:
    rows: list[tuple[int, Cells, Flaw | None]] = []
    size = 0
    for line_no, line, record in records:
        if record is None:
            rows.append((line_no, [line.strip()], Flaw.NOT_AN_OBJECT))
        else:
            cells = [_text(record.get(key)) for key in keys]
            if "\\ud" in line or "\\uD" in line:  # a lone surrogate is not text
                cells = [cell and cell.encode(errors="replace").decode() for cell in cells]
            rows.append((line_no, cells, Flaw.BAD_BYTES if BAD_BYTE in line else None))
        size += len(line) + 8 * len(keys)
        if len(rows) == CHUNK_ROWS or size > CHUNK_BYTES:
            yield frame_of(rows, len(keys))
            rows, size = [], 0
    yield frame_of(rows, len(keys))


def _text(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    return repr(value) if type(value) in (int, float) else json.dumps(value, ensure_ascii=False)
