"""From a chunk's cells to the rows of the `charts` table."""

import numpy as np
import polars as pl

from lichun.calendars.almanac import Almanac
from lichun.choices import UNSET
from lichun.errors import Refusal, quoted
from lichun.jobs.options import JobOptions
from lichun.pillars.kernel import Charts, cast
from lichun.sheets.layout import Layout
from lichun.sheets.rows.births import ParsedChunk, parse_chunk
from lichun.store.jobs import Job
from lichun.store.packing import NO_PILLAR, pack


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
    hour_pillar = np.where(charts.hour_pillar == UNSET, NO_PILLAR, charts.hour_pillar)
    fields = vars(charts) | {"hour_pillar": hour_pillar, "luck_sense": charts.luck_direction + 1}
    solar_lead_s = np.nan_to_num(np.floor(charts.solar_s + 0.5) - charts.born_s)
    return pl.DataFrame(
        {
            "born_s": charts.born_s,
            "solar_lead_s": solar_lead_s.astype(np.int32),
            "luck_age": np.nan_to_num(np.round(charts.luck_start_age * 1000)).astype(np.int32),
            "warnings": charts.warnings,
            **pack(fields),
        }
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
