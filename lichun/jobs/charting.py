"""From a chunk's cells to the rows of the tables `charts` and `job_places`."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from sqlalchemy import Engine

from lichun import texts
from lichun.arrays import Ints
from lichun.calendars.almanac import Almanac
from lichun.choices import UNSET
from lichun.errors import Refusal, quoted
from lichun.jobs.options import JobOptions
from lichun.jobs.people import stored_columns
from lichun.pillars.kernel import Charts, cast
from lichun.sheets.layout import Layout
from lichun.sheets.rows.births import ParsedChunk, parse_chunk
from lichun.store.bulk import prepare_load
from lichun.store.jobs import Job
from lichun.store.leases import Load
from lichun.store.packing import NO_PILLAR, pack
from lichun.store.results import PLACE_SCHEMA
from lichun.store.tables import results as tables
from lichun.texts import text


@dataclass(frozen=True)
class ChartedChunk:
    job_number: int
    charts: pl.DataFrame
    refusals: pl.DataFrame
    places: pl.DataFrame

    @property
    def computed(self) -> int:
        return self.charts.height

    @property
    def refused(self) -> int:
        return self.refusals.height

    def loads(self, engine: Engine) -> list[Load]:
        targets = (tables.charts, tables.charts, tables.job_places)
        return [
            prepare_load(engine, table, rows.with_columns(job_number=self.job_number))
            for table, rows in zip(targets, (self.charts, self.refusals, self.places), strict=True)
        ]


def chart_rows(job: Job, payload: bytes, almanac: Almanac) -> ChartedChunk:
    layout = Layout.from_json(job.layout)
    people = stored_columns(layout, payload)
    return chart_chunk(payload, layout, JobOptions(**job.options), almanac, job.number, people)


def chart_chunk(
    payload: bytes,
    layout: Layout,
    options: JobOptions,
    almanac: Almanac,
    job_number: int = 0,
    people: Sequence[pl.Series] = (),
) -> ChartedChunk:
    parsed = parse_chunk(payload, layout, options.for_rows())
    charts, refusals = cast(parsed.births, almanac, parsed.refusals)
    keys = pl.DataFrame([pl.Series("row_no", parsed.row_no), parsed.ids, *people])
    is_refused = np.zeros(keys.height, bool)
    is_refused[list(refusals)] = True
    place, places = _places(charts, parsed.row_no[~is_refused])
    return ChartedChunk(
        job_number,
        keys.filter(~is_refused).hstack([*_chart_columns(charts), *place]),
        keys.filter(is_refused).hstack(_refusal_columns(parsed, refusals)),
        places,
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


def _places(charts: Charts, row_no: Ints) -> tuple[list[pl.Series], pl.DataFrame]:
    """The column `place`, if any chart has one, and the places that it refers to."""
    if not charts.places:
        return [], pl.DataFrame(schema=PLACE_SCHEMA)
    numbers = np.zeros(len(charts.places) + 1, np.int64)
    # A place takes the number of one of its rows, which no other chunk can use. UNSET is the last.
    numbers[charts.place] = row_no
    rows = [
        (number, place.name, place.tz, place.longitude)
        for number, place in zip(numbers[:-1].tolist(), charts.places, strict=True)
        if number
    ]
    column = pl.Series("place", numbers[charts.place]).set(pl.Series(charts.place == UNSET), None)
    return [column], pl.DataFrame(rows, PLACE_SCHEMA, orient="row")


def _refusal_columns(parsed: ParsedChunk, refusals: dict[int, Refusal]) -> pl.DataFrame:
    rows = []
    for position, refusal in sorted(refusals.items()):
        column, value = parsed.source(position, refusal.field)
        error = refusal.cause
        if column:
            # The sentence stands alone: it names the column and the value, once.
            shown = f" {quoted(value)}" if value and quoted(value) not in error else ""
            error = text(
                "jobs.cell_refused",
                "Column {column}{value}: {cause}",
                column=column,
                value=shown,
                cause=error,
            )
        coded = json.dumps(texts.to_json(error), ensure_ascii=False, separators=(",", ":"))
        rows.append((str(error), column or None, value or None, coded))
    schema = dict.fromkeys(("error", "error_column", "error_value", "coded_error"), pl.String)
    return pl.DataFrame(rows, schema=schema, orient="row")
