"""What a job would store and export, computed in this process."""

from collections.abc import Iterable, Iterator

import polars as pl

from lichun.calendars.almanac import COMPUTED
from lichun.jobs.charting import chart_chunk
from lichun.jobs.options import JobOptions
from lichun.jobs.result_frames import Contents, completed, spelt_frames
from lichun.sheets.chunks import read_cells
from lichun.sheets.layout import Layout


def computed_frames(
    payloads: Iterable[bytes], layout: Layout, options: JobOptions, contents: Contents
) -> Iterator[pl.DataFrame]:
    chunks = (
        computed_rows(payload, layout, options).hstack(read_cells(payload).drop("row_no"))
        for payload in payloads
    )
    return spelt_frames(chunks, layout, contents, COMPUTED)


def computed_rows(payload: bytes, layout: Layout, options: JobOptions) -> pl.DataFrame:
    """A chunk's rows as a worker would store them, with their places."""
    charted = chart_chunk(payload, layout, options, COMPUTED)
    rows = pl.concat([charted.charts, charted.refusals], how="diagonal_relaxed").sort("row_no")
    return completed(rows, charted.places)
