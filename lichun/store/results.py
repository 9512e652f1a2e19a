"""Pages of a job's rows, read from the public view."""

from collections.abc import Mapping
from typing import Literal, cast

from sqlalchemy import Boolean, column, select, table
from typing_extensions import TypedDict

from lichun.store.database import Database


class ResultRow(TypedDict):
    """A refused row has no warnings, and nulls from `born_utc` on."""

    row_no: int
    id: str | None
    status: Literal["ok", "refused"]
    error: str | None
    error_column: str | None
    error_value: str | None
    warnings: str
    born_utc: str | None
    solar_clock: str | None
    year_pillar: str | None
    month_pillar: str | None
    day_pillar: str | None
    hour_pillar: str | None
    is_late_zi: bool | None
    time_basis: str | None
    late_zi: str | None
    calendar: str | None
    lunar_year: int | None
    lunar_month: int | None
    lunar_leap: bool | None
    lunar_day: int | None
    luck_direction: str | None
    luck_start_age: float | None


RESULT_COLUMNS = tuple(ResultRow.__annotations__)

_VIEW = table(
    "chart_results",
    column("job_id"),
    *(column(n, Boolean if n in ("is_late_zi", "lunar_leap") else None) for n in RESULT_COLUMNS),
)


def page(
    database: Database, job_id: str, after: int, limit: int, equal: Mapping[str, str]
) -> list[ResultRow]:
    """The first rows past row number `after` whose columns have the values in `equal`."""
    query = (
        select(*(_VIEW.c[name] for name in RESULT_COLUMNS))
        .where(_VIEW.c.job_id == job_id, _VIEW.c.row_no > after)
        .where(*(_VIEW.c[name] == value for name, value in equal.items()))
        .order_by(_VIEW.c.row_no)
        .limit(limit)
    )
    with database.read() as connection:
        return [cast(ResultRow, dict(row)) for row in connection.execute(query).mappings()]
