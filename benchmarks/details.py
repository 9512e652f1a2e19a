"""What the reading's columns cost a `--details` export."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest.mock import patch

from lichun.jobs.export import Format, export
from lichun.sheets.result_columns import COLUMNS
from lichun.store import jobs

_WITHOUT_READING = [column for column in COLUMNS if column.keeps_name or not column.is_detail]


def details_seconds(
    site: Any, job_id: str, clock: Callable[[], float] = time.perf_counter
) -> tuple[float, float]:
    """One CSV export with all the detail columns, and one with those of the first release."""
    job = jobs.get(site.database, job_id)

    def seconds() -> float:
        with Path(os.devnull).open("wb") as out:
            started_s = clock()
            export(site.database, job, Format.CSV, out, details=True)
            return clock() - started_s

    with (
        patch("lichun.jobs.result_frames.COLUMNS", _WITHOUT_READING),
        patch("lichun.sheets.export.details.reading_columns", return_value=[]),
    ):
        released_s = seconds()
    return seconds(), released_s
