"""From a chunk's cells to the rows of the `charts` table."""

import numpy as np
import polars as pl

from lichun.calendars.almanac import Almanac
from lichun.choices import UNSET
from lichun.errors import Refusal, quoted
from lichun.pillars.kernel import Charts, cast
from lichun.store.jobs import Job
from worker.intake import Layout, ParsedChunk, parse_chunk
from worker.options import JobOptions

_AS_THEY_ARE = (
    *("born_s", "year_pillar", "month_pillar", "day_pillar", "is_late_zi"),
    *("time_basis", "late_zi", "calendar", "warnings"),
)


def chart_rows(job: Job, payload: bytes, almanac: Almanac) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows that got a chart, and those that were refused."""
    parsed = parse_chunk(
        payload, Layout.from_json(job.layout), JobOptions(**job.options).for_rows()
    )
    charts, refusals = cast(parsed.births, almanac, parsed.refusals)
    keys = pl.DataFrame({"job_number": job.number, "row_no": parsed.row_no, "id": parsed.ids})
    is_refused = np.zeros(keys.height, bool)
    is_refused[list(refusals)] = True
    return (
        keys.filter(~is_refused).hstack(_chart_columns(charts)),
        keys.filter(is_refused).hstack(_refusal_columns(parsed, refusals)),
    )


def _chart_columns(charts: Charts) -> pl.DataFrame:
    frame = pl.DataFrame(vars(charts), nan_to_null=True).cast({pl.Boolean: pl.Int8})
    lunar = pl.col("lunar_year", "lunar_month", "lunar_leap", "lunar_day")
    return frame.select(
        *_AS_THEY_ARE,
        (pl.col("solar_s") + 0.5).floor().cast(pl.Int64),
        pl.when(pl.col("hour_pillar") != UNSET).then("hour_pillar"),
        pl.when(pl.col("lunar_year") != 0).then(lunar),
        pl.when(pl.col("luck_direction") != 0).then("luck_direction"),
        luck_start_thousandths=(pl.col("luck_start_age") * 1000).round().cast(pl.Int16),
    )


def _refusal_columns(parsed: ParsedChunk, refusals: dict[int, Refusal]) -> pl.DataFrame:
    rows = []
    for position, refusal in sorted(refusals.items()):
        column, value = parsed.source(position, refusal.field)
        # The sentence stands alone: it names the column and the value, once.
        shown = f" {quoted(value)}" if value and quoted(value) not in refusal.cause else ""
        place = f"Column {column}{shown}: " if column else ""
        rows.append((place + refusal.cause, column or None, value or None))
    schema = dict.fromkeys(("error", "error_column", "error_value"), pl.String)
    return pl.DataFrame(rows, schema=schema, orient="row")
