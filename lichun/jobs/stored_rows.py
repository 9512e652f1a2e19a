"""Going back from a job's results to the cells that they came from."""

from collections.abc import Collection, Iterator
from typing import Any

import polars as pl

from lichun.calendars.almanac import COMPUTED
from lichun.errors import InputError
from lichun.jobs.options import JobOptions
from lichun.jobs.people import as_written
from lichun.pillars.single import Chart, single_chart
from lichun.sheets.chunks import pack, unpack
from lichun.sheets.layout import Layout
from lichun.sheets.rows.births import parse_chunk
from lichun.store import leases
from lichun.store.database import Database
from lichun.store.jobs import Job, UnknownJobError
from lichun.texts import text


class UnknownRowError(InputError):
    def __init__(self, job: Job, row_no: int) -> None:
        super().__init__(
            text(
                "jobs.unknown_row",
                "Job {id} has no row {row}: its results give each `row_no`.",
                id=job.id,
                row=row_no,
            )
        )


def with_people(database: Database, job: Job, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Result rows, each with its `person_name`, and its `born` and `place` as written."""
    layout = Layout.from_json(job.layout)
    written = {
        person["row_no"]: person
        for cells in _cells(database, job, [row["row_no"] for row in rows])
        for person in as_written(layout, cells).to_dicts()
    }
    return [row | written[row["row_no"]] for row in rows]


def row_chart(database: Database, job: Job, row_no: int) -> Chart:
    """Computed afresh from the row's cells, since the working is not stored."""
    cells = next(_cells(database, job, [row_no]), None)
    if cells is None or cells.is_empty():
        raise UnknownRowError(job, row_no)
    defaults = JobOptions(**job.options).for_rows()
    parsed = parse_chunk(pack(cells).payload, Layout.from_json(job.layout), defaults)
    return single_chart(parsed.births, parsed.refusals, COMPUTED)


def _cells(database: Database, job: Job, numbers: Collection[int]) -> Iterator[pl.DataFrame]:
    spans = leases.spans(database, job)
    if job.rows and not spans:
        raise UnknownJobError(job.id)
    for seq, first, last in spans:
        if wanted := [number for number in numbers if first <= number <= last]:
            if not (payload := leases.payload(database, job, seq)):
                raise UnknownJobError(job.id)
            yield unpack(payload).filter(pl.col("row_no").is_in(wanted))
