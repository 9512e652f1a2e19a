"""Pages of a job's rows, read from the public view."""

from collections.abc import Mapping
from typing import cast

from sqlalchemy import Boolean, column, select, table

from lichun.sheets.export.columns import RESULT_COLUMNS, ResultRow
from lichun.store.database import Database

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
