"""Writing frames to a file, one at a time. A user's text never becomes a formula."""

import codecs
from collections.abc import Container, Iterable
from functools import partial
from io import BytesIO
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

import polars as pl

from lichun.sheets.export.xlsx import write_xlsx
from lichun.sheets.formulas import FORMULA, NUMBER_OR_OFFSET, may_run_between
from lichun.sheets.read_ahead import read_ahead

Frames = Iterable[pl.DataFrame]

_TEXT_TYPES = (pl.String, pl.Categorical, pl.Enum)

__all__ = ["write_csv", "write_jsonl", "write_parquet", "write_xlsx"]


def write_csv(frames: Frames, out: BinaryIO, trusted: Container[str] = ()) -> None:
    """`trusted` names the columns that can hold nothing of a user's, and so need no guard."""
    # Without the mark, Excel reads UTF-8 in the computer's own code page.
    out.write(codecs.BOM_UTF8)
    frames = iter(frames)
    first = next(frames)
    header = pl.DataFrame([first.columns], orient="row")
    out.write(_guarded_csv(header, trusted=()))
    out.writelines(read_ahead(partial(_guarded_csv, trusted=trusted), chain([first], frames)))


def write_jsonl(frames: Frames, out: BinaryIO) -> None:
    for frame in frames:
        out.write(frame.write_ndjson().encode())


def write_parquet(frames: Frames, out: BinaryIO) -> None:
    with TemporaryDirectory() as folder:
        for place, frame in enumerate(frames):
            frame.write_ipc(Path(folder, f"{place:09}.arrow"), compression="lz4")
        parts = sorted(Path(folder).iterdir())
        pl.scan_ipc(parts, glob=False).sink_parquet(out, row_group_size=50_000)


def _guarded_csv(frame: pl.DataFrame, trusted: Container[str]) -> memoryview:
    kinds = frame.schema.items()
    texts = [frame[name] for name, kind in kinds if kind in _TEXT_TYPES and name not in trusted]
    guarded = [_guarded(text) for text in texts if text.null_count() < frame.height]
    data = BytesIO()
    frame = frame.clone()
    for text in guarded:
        frame.replace_column(frame.get_column_index(text.name), text)
    frame.write_csv(data, include_header=False, line_terminator="\r\n")
    return data.getbuffer()


def _guarded(text: pl.Series) -> pl.Series:
    text = text if text.dtype == pl.String else text.cast(pl.String)
    # Empty text would be written as "".
    if (lowest := text.min()) == "":
        text = text.set(text == "", None)
        lowest = text.min()
    # Far quicker than a search, and enough for most columns: dates, pillars, English words.
    if not may_run_between(str(lowest or ""), str(text.max() or "")):
        return text
    runs = text.str.contains(FORMULA)
    if text.filter(runs).str.contains(NUMBER_OR_OFFSET).all():
        return text
    runs &= ~text.str.contains(NUMBER_OR_OFFSET)
    return ("'" + text).zip_with(runs, text).alias(text.name)
