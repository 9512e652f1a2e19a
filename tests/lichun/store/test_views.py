import re

import pytest
from sqlalchemy import text

from lichun.store import sky_years
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE, run_job
from tests.support.needs import ROOT

QUERIES = re.findall(r"```sql\n(.*?)```", (ROOT / "docs/database.md").read_text("utf-8"), re.S)


def filled(url):
    database = ensure_current(Database(url))
    sky_years.store(database, [1650, *range(1900, 2031), 2057])
    for name in ("mixed-rows.csv", "clean.csv"):
        run_job(database, INTAKE / name)
    return database


@pytest.fixture(scope="module")
def on_sqlite(tmp_path_factory):
    return filled(f"sqlite:///{tmp_path_factory.mktemp('views')}/test.db")


@pytest.fixture(scope="module")
def on_postgres(postgres):
    database = filled(postgres.new_database())
    yield database
    database.engine.dispose()


def rows_of(database, sql):
    with database.read() as connection:
        return [tuple(row) for row in connection.execute(text(sql))]


@pytest.mark.parametrize("kind", ["on_sqlite", "on_postgres"])
def test_the_queries_in_the_manual(kind, request):
    database = request.getfixturevalue(kind)
    terms, leaps, new_years, doubtful, lacking, luck = (rows_of(database, sql) for sql in QUERIES)
    # Hong Kong Observatory's tables for 1901-2000.
    assert (len(terms), terms[0]) == (24, ("lichun", "02-04", "02-05"))
    assert leaps == [
        *[(2020, 4, "2020-05-23"), (2023, 2, "2023-03-22")],
        *[(2025, 6, "2025-07-25"), (2028, 5, "2028-06-23")],
    ]
    assert [row[0] for row in new_years] == [1968, 1969, 1985, 2007, 2030]
    assert doubtful[0] == ("mixed-rows.csv", 3, "ok-no-time", "no_time")
    assert sum(row[2].startswith("bad-") for row in doubtful) == 7
    # 庚午 辛巳 丁丑 丁未 runs forward from 1998: 壬午, 癸未, then 甲申.
    assert (lacking[0], luck[0]) == (("001", "丁丑", 0, 4, 2, 2, 0), ("001", "甲申", 2018))


@pytest.mark.parametrize(
    ("view", "skipped"),
    [
        *[("chart_results", 1), ("chart_details", 1), ("luck_pillars", 1)],
        *[("term_details", 0), ("month_details", 0)],
    ],
)
def test_views_are_the_same_on_both_databases(on_sqlite, on_postgres, view, skipped):
    """All but the job's id, which is random."""
    # `extra` and `born_at` have Postgres's own types there.
    end = -2 if view == "chart_results" else None
    ours, theirs = (
        {row[skipped:end] for row in rows_of(database, f"SELECT * FROM {view}")}
        for database in (on_sqlite, on_postgres)
    )
    assert ours and ours == theirs


def test_terms_and_months_read_well(on_sqlite):
    lichun = "SELECT name, hanzi, utc, date_utc8 FROM term_details WHERE year = 2026 AND number = 1"
    assert rows_of(on_sqlite, lichun) == [
        ("Start of Spring", "立春", "2026-02-03T20:02:08Z", "2026-02-04")
    ]
    doubtful = "SELECT first_day, year_name FROM month_details WHERE uncertain AND calendar='china'"
    assert rows_of(on_sqlite, doubtful) == [("2057-09-29", "丁丑")]
