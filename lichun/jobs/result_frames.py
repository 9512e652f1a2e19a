"""Results beside the user's own columns, in input order."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import polars as pl

from lichun import texts
from lichun.calendars.almanac import Almanac
from lichun.jobs.plain_wording import without_flags
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.locales.names import Names
from lichun.sheets.chunks import read_columns
from lichun.sheets.export.details import detail_columns
from lichun.sheets.export.headers import export_headers
from lichun.sheets.export.readable import readable_values
from lichun.sheets.export.results import result_values
from lichun.sheets.layout import Layout
from lichun.sheets.read_ahead import read_ahead
from lichun.sheets.result_columns import COLUMNS
from lichun.store import leases, results
from lichun.store.almanac import StoredAlmanac
from lichun.store.bulk import frame_schema, read_frame
from lichun.store.database import Database
from lichun.store.jobs import ConflictError, Job
from lichun.store.packing import NO_PILLAR, unpack
from lichun.store.tables import charts
from lichun.texts import text

# Spelt out, a whole chunk would take ten times the memory that it takes as stored.
_CELLS_AT_ONCE = 375_000
_ERROR_COLUMNS = ("error", "error_column", "error_value")
_FROM_NUMBERS = (
    *("status", "born_utc", "solar_clock", "time_basis", "late_zi", "calendar", "luck_direction"),
    *("year_pillar", "month_pillar", "day_pillar", "hour_pillar"),
)
_NOT_EXPORTED = ("job_number", "person_name", "extra")
_STORED = frame_schema([column for column in charts.c if column.name not in _NOT_EXPORTED])


@dataclass(frozen=True)
class Contents:
    """What an export holds, and the language of its words."""

    names: Names
    details: bool = False
    """Whether to add all that follows from the pillars."""
    readable: bool = False
    """Whether headers, warnings and causes are for people, and not for programs."""


def job_frames(database: Database, job: Job, contents: Contents) -> Iterator[pl.DataFrame]:
    layout = Layout.from_json(job.layout)
    own_columns = [f"c{place}" for place in _headers(layout, contents)[1]]

    def chunk(span: tuple[int, int, int]) -> pl.DataFrame:
        seq, first_row_no, last_row_no = span
        where = (
            charts.c.job_number == job.number,
            charts.c.row_no.between(first_row_no, last_row_no),
        )
        with database.read() as connection:
            places = results.places(connection, job, first_row_no, last_row_no)
            empty = _ERROR_COLUMNS * (not job.refused) + ("place",) * places.is_empty()
            empty += ("coded_error",) * (not (job.refused and contents.readable))
            stored = [charts.c[name] for name in _STORED if name not in empty]
            rows = read_frame(connection, stored, *where)
        payload = leases.payload(database, job, seq)
        if not payload or (cells := read_columns(payload, own_columns)).height != rows.height:
            raise ConflictError(_deleted(job))
        return completed(rows, places).hstack(cells)

    exported = 0
    chunks = read_ahead(chunk, leases.spans(database, job))
    for frame in spelt_frames(chunks, layout, contents, StoredAlmanac(database)):
        exported += frame.height
        yield frame
    if exported != job.rows:
        raise ConflictError(_deleted(job))


def trusted_headers(job: Job, contents: Contents) -> set[str]:
    """Of the columns that are spelt from stored numbers, and so hold nothing that a user wrote."""
    ours, _ = _headers(Layout.from_json(job.layout), contents)
    return {ours[name] for name in _FROM_NUMBERS}


def with_results(rows: pl.DataFrame) -> pl.DataFrame:
    """Stored rows, with the result columns spelt out."""
    return _unpacked(rows).with_columns(**_result_values(rows))


def _deleted(job: Job) -> str:
    return text(
        "jobs.rows_deleted", "Rows of job {id} were deleted: submit its file again.", id=job.id
    )


def completed(rows: pl.DataFrame, places: pl.DataFrame) -> pl.DataFrame:
    """Rows with every stored column and those of their places, null where they had none."""
    kinds = _STORED | dict(places.schema) if places.is_empty() else _STORED
    rows = rows.with_columns(
        pl.col(name).cast(kind) if name in rows.columns else pl.lit(None, kind).alias(name)
        for name, kind in kinds.items()
    )
    return rows if places.is_empty() else rows.join(places, "place", "left", maintain_order="left")


def _result_values(rows: pl.DataFrame) -> dict[str, pl.Expr]:
    return result_values(rows["warnings"].drop_nulls().unique().to_list())


def _headers(layout: Layout, contents: Contents) -> tuple[dict[str, str], dict[int, str]]:
    declared = [column for column in COLUMNS if contents.details or not column.is_detail]
    return export_headers(layout, declared, contents.names.language if contents.readable else None)


def spelt_frames(
    chunks: Iterable[pl.DataFrame], layout: Layout, contents: Contents, almanac: Almanac
) -> Iterator[pl.DataFrame]:
    names, details = contents.names, contents.details
    our_headers, own_headers = _headers(layout, contents)
    own = [pl.col(f"c{place}").alias(header) for place, header in own_headers.items()]
    detail_values = (
        {v.meta.output_name(): v for v in detail_columns(names, almanac)} if details else {}
    )
    for chunk in chunks:
        values = _result_values(chunk) | detail_values
        if contents.readable:
            values |= readable_values(chunk, names) | {"error": _causes(chunk, names.language)}
        ours = [values[name].alias(header) for name, header in our_headers.items()]
        columns = [*ours[:2], *own, *ours[2:]]
        slices = math.ceil(chunk.height * len(columns) / _CELLS_AT_ONCE)
        for rows in _unpacked(chunk).iter_slices(math.ceil(chunk.height / slices)):
            yield rows.lazy().select(columns).collect(engine="in-memory")


def _causes(rows: pl.DataFrame, language: Language) -> pl.Expr:
    """Each distinct cause is translated once. The first release stored only the English."""
    stored = pl.coalesce("coded_error", "error")
    causes = {}
    for english, coded in rows.select("error", "coded_error").drop_nulls("error").unique().rows():
        cause = texts.from_json(json.loads(coded)) if coded else english
        causes[coded or english] = translate(without_flags(cause), language)
    return stored.replace(causes) if causes else stored


def _unpacked(rows: pl.DataFrame) -> pl.DataFrame:
    """With a column for each packed field, which is null where the chart has no such value."""
    has_time, has_luck = pl.col("hour_pillar") != NO_PILLAR, pl.col("luck_sense") != 1
    lunar = pl.col("lunar_year", "lunar_month", "lunar_leap", "lunar_day")
    return (
        rows.lazy()
        .with_columns(**unpack(pl.col))
        .with_columns(
            pl.when(has_time).then("hour_pillar"),
            pl.when(pl.col("lunar_date") != 0).then(lunar),
            pl.when(has_luck).then("luck_age"),
            solar_s=pl.when(has_time).then(pl.col("born_s") + pl.col("solar_lead_s")),
            luck_direction=pl.when(has_luck).then(pl.col("luck_sense") - 1),
        )
        .collect(engine="in-memory")
    )
