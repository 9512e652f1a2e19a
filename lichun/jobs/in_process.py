"""A table of charts with no service: the readers, the kernel and the export of a job, in turn."""

from typing import Any

import polars as pl

from lichun.jobs.computed_results import computed_frames
from lichun.jobs.options import JobOptions
from lichun.jobs.result_frames import Contents
from lichun.jobs.sources import read_source
from lichun.locales.names import names


def chart_table(
    source: Any, *, details: bool = False, readable: bool = False, **options: Any
) -> pl.DataFrame:
    """A Polars frame with an export's columns, computed in this process. Nothing is stored.

    `source` is a path, a list of dicts, or a Polars or pandas frame. The options are the flags of
    `lichun jobs submit`.
    """
    checked = JobOptions.of(options)
    contents = Contents(names(checked.lang or "en"), details, readable)
    with read_source(source, checked) as intake:
        payloads = (chunk.payload for chunk in intake.chunks())
        return pl.concat(computed_frames(payloads, intake.layout, checked, contents))
