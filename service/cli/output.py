"""Results go to standard output, and messages to standard error."""

import csv
import json
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from lichun.sheets.formulas import runs_as_formula
from service.cli.options import OutputFormat
from service.cli.terminal_language import translated

Record = Mapping[str, Any]


def say(message: str) -> None:
    print(_printable(translated(message)), file=sys.stderr, flush=True)


def show(result: Record | Sequence[Record], form: OutputFormat, table: Callable[[], str]) -> None:
    if form is OutputFormat.JSON:
        print(json.dumps(result, ensure_ascii=False, indent=2))
    elif form is OutputFormat.TABLE:
        print(table())
    elif rows := [_flat(row) for row in ([result] if isinstance(result, Mapping) else result)]:
        columns = list(dict.fromkeys(name for row in rows for name in row))
        writer = csv.DictWriter(sys.stdout, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def aligned(rows: Iterable[Sequence[object]]) -> str:
    """Columns that line up in CJK text. Rich's tables would wrap them, and take long to load."""
    from rich.cells import cell_len

    cells = [["" if cell is None else _printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(c + " " * (w - cell_len(c)) for c, w in zip(row, widths, strict=True)).rstrip()
        for row in cells
    )


def clock_text(iso: str) -> str:
    """2026-02-04 04:02:08 +08:00"""
    return f"{iso[:10]} {iso[11:19]} {iso[19:]}".rstrip()


def _printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def _flat(value: Any, name: str = "") -> dict[str, Any]:
    if isinstance(value, Mapping | list):
        parts = value.items() if isinstance(value, Mapping) else enumerate(value, 1)
        flat = (_flat(part, f"{name}_{key}" if name else str(key)) for key, part in parts)
        return {column: cell for part in flat for column, cell in part.items()}
    if isinstance(value, str):
        return {name: f"'{value}" if runs_as_formula(value) else value}
    return {name: str(value).lower() if isinstance(value, bool) else value}
