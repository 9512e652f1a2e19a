"""Reading some of a job's rows. The table finds them, and the public view spells them out."""

import json
from collections.abc import Collection, Mapping
from typing import Any

import polars as pl
from sqlalchemy import (
    ARRAY,
    Boolean,
    ColumnElement,
    Connection,
    Integer,
    column,
    func,
    literal,
    select,
    table,
    true,
)

from lichun import texts
from lichun.calendars.cycle import PILLAR_NAMES
from lichun.sheets.result_columns import COLUMNS, RESULT_COLUMNS
from lichun.store import jobs
from lichun.store.database import Database, is_sqlite
from lichun.store.packing import unpack
from lichun.store.tables.results import charts, job_places

PLACE_SCHEMA = pl.Schema(
    {
        "place": pl.Int64,
        "place_name": pl.String,
        "place_tz": pl.String,
        "place_longitude": pl.Float64,
    }
)

_LAST_ROW_NO = 2**31 - 1
_VIEW = table(
    "chart_results",
    column("job_id"),
    *(column(c.name, Boolean if c.kind == bool | None else None) for c in COLUMNS),
)


def page(
    database: Database, job_id: str, after: int, limit: int, equal: Mapping[str, str]
) -> list[dict[str, Any]]:
    """The first rows past row number `after` whose `status` or pillars are those in `equal`."""
    job, span = jobs.get(database, job_id), (after + 1, _LAST_ROW_NO)
    return rows(database, job, row_numbers(database, job, span, equal, limit=limit))


def row_numbers(
    database: Database,
    job: jobs.Job,
    span: tuple[int, int],
    equal: Mapping[str, str],
    warned: bool | None = None,
    among: Collection[int] | None = None,
    limit: int | None = None,
) -> list[int]:
    wanted = [charts.c.job_number == job.number, charts.c.row_no.between(*span)]
    wanted += [_equals(name, value) for name, value in equal.items()]
    if warned is not None:
        wanted.append(charts.c.warnings != 0 if warned else charts.c.warnings == 0)
    if among is not None:
        wanted.append(charts.c.row_no.in_(among))
    query = select(charts.c.row_no).where(*wanted).order_by(charts.c.row_no).limit(limit)
    with database.read() as connection:
        return list(connection.scalars(query))


def rows(database: Database, job: jobs.Job, numbers: list[int]) -> list[dict[str, Any]]:
    """Their result columns, in order. Each `error` is a `Text`."""
    view = select(*(_VIEW.c[name] for name in RESULT_COLUMNS)).where(_VIEW.c.job_id == job.id)
    with database.read() as connection:
        if is_sqlite(connection):
            query = view.where(_VIEW.c.row_no.in_(numbers))
        else:
            # Postgres takes any job for a small one, and would scan all of it for a list of rows.
            listed = (
                func.unnest(literal(numbers, ARRAY(Integer))).table_valued("n").render_derived()
            )
            one = view.where(_VIEW.c.row_no == listed.c.n).limit(1).lateral()
            query = select(one).select_from(listed.join(one, true()))
        found = sorted(map(dict, connection.execute(query).mappings()), key=lambda r: r["row_no"])
        refused = [row["row_no"] for row in found if row["error"]]
        coded = select(charts.c.row_no, charts.c.coded_error).where(
            charts.c.job_number == job.number, charts.c.row_no.in_(refused)
        )
        errors = dict(connection.execute(coded).all()) if refused else {}
    return [with_coded_error(row, errors.get(row["row_no"])) for row in found]


def with_coded_error(row: dict[str, Any], coded: str | None) -> dict[str, Any]:
    """The first release stored only the English."""
    return row | {"error": texts.from_json(json.loads(coded))} if coded else row


def places(
    connection: Connection, job: jobs.Job, first_row_no: int, last_row_no: int
) -> pl.DataFrame:
    """The places that a chunk's charts refer to."""
    query = select(*(job_places.c[name] for name in PLACE_SCHEMA)).where(
        job_places.c.job_number == job.number, job_places.c.place.between(first_row_no, last_row_no)
    )
    return pl.DataFrame(list(map(tuple, connection.execute(query))), PLACE_SCHEMA, orient="row")


def _equals(name: str, value: str) -> ColumnElement[bool]:
    if name == "status":
        return charts.c.error.is_(None) if value == "ok" else charts.c.error.is_not(None)
    return unpack(charts.c.get)[name] == PILLAR_NAMES.tolist().index(value)
