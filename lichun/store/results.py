"""Pages of a job's rows, read from the public view."""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

import polars as pl
from sqlalchemy import Boolean, ColumnElement, Connection, column, or_, select, table

from lichun import texts
from lichun.calendars.cycle import PILLAR_NAMES
from lichun.sheets.result_columns import COLUMNS, RESULT_COLUMNS
from lichun.sheets.table import storable
from lichun.store.database import Database, is_sqlite
from lichun.store.jobs import Job
from lichun.store.packing import unpack
from lichun.store.tables.results import charts, job_places, jobs

PLACE_SCHEMA = pl.Schema(
    {
        "place": pl.Int64,
        "place_name": pl.String,
        "place_tz": pl.String,
        "place_longitude": pl.Float64,
    }
)

_VIEW = table(
    "chart_results",
    column("job_id"),
    *(column(c.name, Boolean if c.kind == bool | None else None) for c in COLUMNS),
)


def page(
    database: Database,
    job_id: str,
    after: int,
    limit: int,
    equal: Mapping[str, str],
    search: str = "",
    warned: bool | None = None,
) -> list[dict[str, Any]]:
    """The first rows past row number `after` that pass every filter. Each `error` is a `Text`.

    `equal` gives a `status` or pillars, and `search` a part of the name or of the id.
    """
    with database.read() as connection:
        number = connection.scalar(select(jobs.c.number).where(jobs.c.id == job_id))
        wanted = [_equals(name, value) for name, value in equal.items()]
        if search := storable(search).strip():
            names = (charts.c.person_name, charts.c.id)
            wanted.append(or_(*(_contains(connection, name, search) for name in names)))
        if warned is not None:
            wanted.append(charts.c.warnings != 0 if warned else charts.c.warnings == 0)
        # The table finds the rows, in the order of its key. The view would spell out every one.
        found = select(charts.c.row_no, charts.c.coded_error).where(
            charts.c.job_number == number, charts.c.row_no > after, *wanted
        )
        errors = dict(connection.execute(found.order_by(charts.c.row_no).limit(limit)).all())
        spelt = select(*(_VIEW.c[name] for name in RESULT_COLUMNS)).where(
            _VIEW.c.job_id == job_id, _VIEW.c.row_no.in_(errors)
        )
        rows = [dict(row) for row in connection.execute(spelt.order_by(_VIEW.c.row_no)).mappings()]
    return [with_coded_error(row, errors[row["row_no"]]) for row in rows]


def with_coded_error(row: dict[str, Any], coded: str | None) -> dict[str, Any]:
    """The first release stored only the English."""
    return row | {"error": texts.from_json(json.loads(coded))} if coded else row


def places(connection: Connection, job: Job, first_row_no: int, last_row_no: int) -> pl.DataFrame:
    """The places that a chunk's charts refer to."""
    query = select(*(job_places.c[name] for name in PLACE_SCHEMA)).where(
        job_places.c.job_number == job.number, job_places.c.place.between(first_row_no, last_row_no)
    )
    return pl.DataFrame(list(map(tuple, connection.execute(query))), PLACE_SCHEMA, orient="row")


def _equals(name: str, value: str) -> ColumnElement[bool]:
    if name == "status":
        return charts.c.error.is_(None) if value == "ok" else charts.c.error.is_not(None)
    return unpack(charts.c.get)[name] == PILLAR_NAMES.tolist().index(value)


def _contains(connection: Connection, cell: ColumnElement[str], part: str) -> ColumnElement[bool]:
    """Whatever the case and the accents. LIKE minds both, in ways that depend on the database."""
    letters = [_look_alikes().get(_bare(char), char) for char in unicodedata.normalize("NFC", part)]
    if is_sqlite(connection):
        pattern = "".join(f"[{one}]" if one in "*?[" or one[1:] else one for one in letters)
        return cell.op("GLOB", is_comparison=True)(f"*{pattern}*")
    return cell.regexp_match("".join(f"[{one}]" if one[1:] else re.escape(one) for one in letters))


def _bare(char: str) -> str:
    return unicodedata.normalize("NFD", char)[0].lower().replace("đ", "d")


@cache
def _look_alikes() -> dict[str, str]:
    """For each bare Latin, Greek or Cyrillic letter, all its forms."""
    forms: dict[str, str] = defaultdict(str)
    for char in filter(str.isalpha, map(chr, (*range(0x530), *range(0x1E00, 0x1F00)))):
        forms[_bare(char)] += char
    return dict(forms)
