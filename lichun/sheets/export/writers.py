"""Writing frames to a file, one at a time. A user's text never becomes a formula."""

import codecs
from collections.abc import Iterable
from io import BytesIO
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import polars as pl

from lichun.sheets.export.columns import RESULT_COLUMNS
from lichun.sheets.formulas import FORMULA, NUMBER_OR_OFFSET
from lichun.sheets.read_ahead import read_ahead

Frames = Iterable[pl.DataFrame]

# The result columns that can hold nothing of the user's, and are never empty text.
_OUR_WORDS = {"status", *RESULT_COLUMNS[RESULT_COLUMNS.index("born_utc") :]}


def write_csv(frames: Frames, out: BinaryIO) -> None:
    # Without the mark, Excel reads UTF-8 in the computer's own code page.
    out.write(codecs.BOM_UTF8)
    frames = iter(frames)
    first = next(frames)
    header = pl.DataFrame([first.columns], orient="row")
    out.writelines(read_ahead(_guarded_csv, chain([header, first], frames)))


def write_jsonl(frames: Frames, out: BinaryIO) -> None:
    for frame in frames:
        out.write(frame.write_ndjson().encode())


def write_parquet(frames: Frames, out: BinaryIO) -> None:
    with TemporaryDirectory() as folder:
        for place, frame in enumerate(frames):
            frame.write_ipc(Path(folder, f"{place:09}.arrow"), compression="lz4")
        parts = sorted(Path(folder).iterdir())
        pl.scan_ipc(parts, glob=False).sink_parquet(out, row_group_size=50_000)


def write_xlsx(frames: Frames, out: BinaryIO) -> None:
    from xlsxwriter import Workbook

    options = {"constant_memory": True, "use_zip64": True}
    with TemporaryDirectory() as folder, Workbook(out, options | {"tmpdir": folder}) as book:
        sheet = book.add_worksheet("charts")
        sheet.add_write_handler(str, _write_text)
        sheet.freeze_panes(1, 0)
        row_no = 0
        for frame in frames:
            if row_no == 0:
                for place, column in enumerate(frame):
                    longest = column.cast(pl.String).str.len_bytes().cast(pl.Int64).to_list()
                    width = max(len(column.name.encode()), *(n or 0 for n in longest))
                    sheet.set_column(place, place, min(width + 2, 40))
                sheet.write_row(0, 0, frame.columns, book.add_format({"bold": True}))
            for row in frame.iter_rows():
                row_no += 1
                sheet.write_row(row_no, 0, row)


def _guarded_csv(frame: pl.DataFrame) -> memoryview:
    texts = [
        _guarded(column) if column.dtype == pl.String and column.name not in _OUR_WORDS else column
        for column in frame
    ]
    data = BytesIO()
    pl.DataFrame(texts).write_csv(data, include_header=False, line_terminator="\r\n")
    return data.getbuffer()


def _guarded(text: pl.Series) -> pl.Series:
    # Empty text would be written as "".
    if (empty := text == "").any():
        text = text.set(empty, None)
    if (runs := text.str.contains(FORMULA)).any():
        runs &= ~text.str.contains(NUMBER_OR_OFFSET)
    return ("'" + text).zip_with(runs, text).alias(text.name) if runs.any() else text


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> int:
    """`write` would make formulas and links of some text."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter takes this for its own rich-text markup, and would not escape it.
        return sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    return sheet.write_string(row, column, text, style) if text else 0
