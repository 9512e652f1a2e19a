"""A job's results beside the user's own columns, in input order."""

from collections.abc import Iterator, Sequence

import polars as pl

from lichun.choices import CalendarName, LateZiSchool, TimeBasis
from lichun.locales.names import Names
from lichun.pillars.luck import DIRECTIONS
from lichun.pillars.warnings import Doubt, warning_codes
from lichun.sheets.chunks import read_cells
from lichun.sheets.export.columns import RESULT_COLUMNS
from lichun.sheets.export.details import detail_columns
from lichun.sheets.export.spelling import moment, pillar_name, spelt
from lichun.sheets.layout import Layout
from lichun.sheets.read_ahead import read_ahead
from lichun.store import leases
from lichun.store.bulk import read_frame
from lichun.store.database import Database
from lichun.store.jobs import ConflictError, Job
from lichun.store.packing import NO_PILLAR, unpack
from lichun.store.tables import charts

# Spelt out, a whole chunk would take ten times the memory that it takes as stored.
_CELLS_AT_ONCE = 350_000
_ERROR_COLUMNS = ("error", "error_column", "error_value")


def job_frames(database: Database, job: Job, details: Names | None) -> Iterator[pl.DataFrame]:
    results = _result_columns() + (detail_columns(details) if details else [])
    own = _own_columns(Layout.from_json(job.layout), [r.meta.output_name() for r in results])
    columns = [*results[:2], *own, *results[2:]]
    empty = {} if job.refused else dict.fromkeys(_ERROR_COLUMNS, pl.lit(None, pl.String))
    stored = [column for column in charts.c if column.name not in ("job_number", *empty)]

    def frame(span: tuple[int, int, int]) -> pl.DataFrame:
        seq, first_row_no, last_row_no = span
        where = (
            charts.c.job_number == job.number,
            charts.c.row_no.between(first_row_no, last_row_no),
        )
        with database.read() as connection:
            rows = read_frame(connection, stored, *where).with_columns(**empty)
        payload = leases.payload(database, job, seq)
        if not payload or (cells := read_cells(payload)).height != rows.height:
            return pl.DataFrame()
        return rows.hstack(cells.drop("row_no"))

    exported = 0
    for ready in read_ahead(frame, leases.spans(database, job)):
        if ready.is_empty():
            break
        exported += ready.height
        for rows in ready.iter_slices(_CELLS_AT_ONCE // len(columns)):
            yield _unpacked(rows).select(columns).collect()
    if exported != job.rows:
        raise ConflictError(f"Rows of job {job.id} were deleted: submit its file again.")


def _unpacked(rows: pl.DataFrame) -> pl.LazyFrame:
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
    )


def _result_columns() -> list[pl.Expr]:
    """The columns of the view `chart_results`. Polars spells them far faster than SQL does."""
    spelling = {
        "status": pl.when(pl.col("error").is_null())
        .then(pl.lit("ok"))
        .otherwise(pl.lit("refused")),
        "warnings": spelt(
            pl.col("warnings").fill_null(0),
            [" ".join(warning_codes(n)) for n in range(2 ** len(Doubt))],
        ),
        "born_utc": moment(pl.col("born_s")) + "Z",
        "solar_clock": moment(pl.col("solar_s")),
        **{name: pillar_name(pl.col(name)) for name in RESULT_COLUMNS if name.endswith("_pillar")},
        "is_late_zi": pl.col("is_late_zi") == 1,
        "time_basis": spelt(pl.col("time_basis"), list(TimeBasis)),
        "late_zi": spelt(pl.col("late_zi"), list(LateZiSchool)),
        "calendar": spelt(pl.col("calendar"), list(CalendarName)),
        "lunar_leap": pl.col("lunar_leap") == 1,
        "luck_direction": spelt(pl.col("luck_sense"), [DIRECTIONS.get(n) for n in (-1, 0, 1)]),
        "luck_start_age": (pl.col("luck_age") / 1000).round(3),
    }
    return [spelling.get(name, pl.col(name)).alias(name) for name in RESULT_COLUMNS]


def _own_columns(layout: Layout, ours: Sequence[str]) -> list[pl.Expr]:
    """Every input column but a plain `id`. A name that is taken gets `input_` before it."""
    taken = set(ours)
    given = {header.casefold() for header in layout.headers}
    columns = []
    for place, header in enumerate(layout.headers):
        if place == layout.columns.get("id") and header.casefold() == "id":
            continue
        name = header or f"column_{place + 1}"
        while name.casefold() in taken or (name != header and name.casefold() in given):
            name = f"input_{name}"
        taken.add(name.casefold())
        columns.append(pl.col(f"c{place}").alias(name))
    return columns
