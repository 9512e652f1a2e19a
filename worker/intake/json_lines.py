"""JSON Lines: one object a line. The keys of all lines together are the headers."""

import json
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import polars as pl

from lichun.errors import InputError
from worker.intake import limits
from worker.intake.chunks import CHUNK_BYTES, CHUNK_ROWS, Cells, Flaw, frame_of
from worker.intake.encodings import BAD_BYTE, open_text
from worker.intake.layout import Layout
from worker.intake.table import Table, storable


def read_json_lines(path: Path, encoding: str) -> Table:
    keys: dict[str, Any] = {}
    for rows, (_, _, record) in enumerate(_records(path, encoding), 1):
        keys.update(record or {})
        limits.check_columns(len(keys))
        limits.check_rows(rows)
    if not keys:
        raise InputError(
            "No line of the file is a JSON object with keys: write one whole object on each line."
        )
    layout = Layout("jsonl", [storable(key).strip() for key in keys], encoding=encoding)
    return Table(layout, _batches(path, encoding, list(keys)))


def _records(path: Path, encoding: str) -> Iterator[tuple[int, str, dict[str, Any] | None]]:
    with open_text(path, encoding) as file:
        lines = iter(lambda: file.readline(limits.MAX_LINE_CHARACTERS), "")
        for line_no, line in enumerate(lines, 1):
            if len(line) == limits.MAX_LINE_CHARACTERS:
                raise limits.long_cell(line_no)
            # An array written with one object on each line differs only by these marks.
            if text := line.strip().removeprefix("[").removesuffix("]").rstrip(", \x1a"):
                try:
                    record = json.loads(text.replace(BAD_BYTE, "\ufffd"))
                except (ValueError, RecursionError):
                    record = None
                yield line_no, line, record if isinstance(record, dict) else None


def _batches(path: Path, encoding: str, keys: list[str]) -> Generator[pl.DataFrame, None, None]:
    rows: list[tuple[int, Cells, Flaw | None]] = []
    size = 0
    for line_no, line, record in _records(path, encoding):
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
