import json
import re
from datetime import UTC, datetime

import pytest
from sqlalchemy import inspect, text

from lichun.jobs.saving import save
from lichun.pillars.warnings import Doubt
from lichun.sheets.result_columns import COLUMNS, RESULT_COLUMNS
from lichun.store import jobs, sky_years
from lichun.store.database import Database, DatabaseError, is_sqlite
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE, people_file, run_job
from tests.support.needs import ROOT

JOB_VIEWS = ("chart_results", "chart_details", "luck_pillars")


def blocks(language):
    page = (ROOT / "docs/database.md").read_text("utf-8")
    return re.findall(rf"```{language}\n(.*?)```", page, re.S)


def filled(url, folder):
    database = ensure_current(Database(url))
    sky_years.store(database, [1650, *range(1900, 2031), 2057])
    for file in (INTAKE / "mixed-rows.csv", people_file(folder), INTAKE / "clean.csv"):
        run_job(database, file)
    return database


@pytest.fixture(scope="module")
def on_sqlite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("views")
    return filled(f"sqlite:///{folder}/test.db", folder)


@pytest.fixture(scope="module")
def on_postgres(postgres, tmp_path_factory):
    database = filled(postgres.new_database(), tmp_path_factory.mktemp("views"))
    yield database
    database.engine.dispose()


@pytest.fixture(params=["on_sqlite", "on_postgres"])
def each(request):
    return request.getfixturevalue(request.param)


def rows_of(database, sql):
    with database.read() as connection:
        return [tuple(row) for row in connection.execute(text(sql))]


def test_the_queries_in_the_manual(each):
    answers = (rows_of(each, sql.replace(":", r"\:")) for sql in blocks("sql"))
    named, teams, born, doubtful, lacking, luck, terms, leaps, new_years = answers
    assert named == [("Ann Lee", "庚午", "辛巳", "丁丑", "丁未")]
    assert (teams, born) == ([("blue", 1), ("red", 2)], [("Nguyễn Văn Đức",)])
    # Hong Kong Observatory's tables for 1901-2000.
    assert (len(terms), terms[0]) == (24, ("lichun", "02-04", "02-05"))
    assert leaps == [
        *[(2020, 4, "2020-05-23"), (2023, 2, "2023-03-22")],
        *[(2025, 6, "2025-07-25"), (2028, 5, "2028-06-23")],
    ]
    assert [row[0] for row in new_years] == [1925, 1968, 1969, 1985, 2007, 2030]
    assert doubtful[0] == ("mixed-rows.csv", 3, "ok-no-time", "no_time")
    assert sum(row[2].startswith("bad-") for row in doubtful) == 7
    # 庚午 辛巳 丁丑 丁未 runs forward from 1998: 壬午, 癸未, then 甲申.
    assert lacking[0] == ("001", "丁丑", 0, 4, 2, 2, 0) and ("001", "甲申", 2018) in luck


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


def test_the_views_have_the_declared_columns(each):
    def columns(view):
        with each.read() as connection:
            return [column["name"] for column in inspect(connection).get_columns(view)]

    own = ("job_id", "person_name", "extra", "born_at")
    assert tuple(name for name in columns("chart_results") if name not in own) == RESULT_COLUMNS
    assert set(own) <= set(columns("chart_results"))
    assert columns("chart_details")[7:] == [c.name for c in COLUMNS if c.is_detail and c.in_view]


def test_the_instant_and_the_extra_columns_have_each_databases_types(each):
    query = "SELECT born_at, extra FROM chart_results WHERE id IN ('a1', 'd4') ORDER BY id"
    (born_at, extra), refused = rows_of(each, query)
    if is_sqlite(each.engine):
        assert (born_at, json.loads(extra)) == ("1990-05-12T05:30:00Z", {"team": "red"})
    else:
        assert (born_at, extra) == (datetime(1990, 5, 12, 5, 30, tzinfo=UTC), {"team": "red"})
    assert refused in ((None, {"team": None}), (None, '{"team":null}'))


def test_the_view_spells_every_warning_in_order_and_hides_no_later_one(each):
    codes = " ".join(doubt.name.lower() for doubt in Doubt)
    with each.write() as connection:
        for bits, spelt in ((2 ** len(Doubt) - 1, codes), (2**30 + 1, "no_time warning_30")):
            connection.execute(text(f"UPDATE charts SET warnings = {bits} WHERE id = 'a1'"))
            assert (
                connection.scalar(text("SELECT warnings FROM chart_results WHERE id = 'a1'"))
                == spelt
            )
        connection.rollback()


def test_every_public_views_column_has_a_comment_on_postgres(on_postgres):
    with on_postgres.read() as connection:
        inspector = inspect(connection)
        views = inspector.get_view_names()
        bare = [(v, c["name"]) for v in views for c in inspector.get_columns(v) if not c["comment"]]
    assert (len(views) >= 5, bare) == (True, [])


def test_the_read_only_role_in_the_manual(on_postgres):
    with on_postgres.write() as connection:
        connection.exec_driver_sql(*blocks("postgresql"))
    analyst = Database(on_postgres.engine.url.set(username="analyst"))
    for sql in blocks("sql"):
        assert rows_of(analyst, sql.replace(":", r"\:"))
    for sql in ("SELECT * FROM chunk_inputs", "DELETE FROM jobs", "CREATE TABLE mine (n int)"):
        with pytest.raises(DatabaseError, match="permission denied"):
            rows_of(analyst, sql)
    analyst.engine.dispose()


def test_the_pandas_and_duckdb_queries_in_the_manual(each, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    job = jobs.newest(each)[1]
    save(each, job, tmp_path / "charts.parquet", details=False)
    names = {"url": each.engine.url.render_as_string(hide_password=False), "job_id": job.id}
    exec("".join(blocks("python")), names)
    assert names["charts"].values.tolist()[2] == ["王小明", "癸卯"]
    assert dict(names["teams"].fetchall())["red"] == ["丁丑", "癸卯"]


def test_every_view_uses_the_key_for_a_small_job_beside_a_large_one(database, tmp_path):
    small = run_job(database, INTAKE / "clean.csv")
    large = run_job(database, people_file(tmp_path))
    numbers = "WITH RECURSIVE r(n) AS (SELECT 9 UNION ALL SELECT n + 1 FROM r WHERE n < 30000)"
    with database.write() as connection:
        for rows in (
            "charts (job_number, row_no, pillars, flags, warnings, place) SELECT {}, n, n, n, 0, n",
            "job_places SELECT {}, n, 'Busan', 'Asia/Seoul', 129",
        ):
            connection.execute(text(f"{numbers} INSERT INTO {rows.format(large.number)} FROM r"))
        inspector = inspect(connection)
        views = inspector.get_view_names()
        views = [v for v in views if "job_id" in [c["name"] for c in inspector.get_columns(v)]]
    assert set(views) >= set(JOB_VIEWS)
    explain = "EXPLAIN QUERY PLAN" if is_sqlite(database.engine) else "EXPLAIN"
    for _ in ("before statistics", "with statistics"):
        for view in views:
            steps = rows_of(database, f"{explain} SELECT * FROM {view} WHERE job_id = '{small.id}'")
            plan = "\n".join(step[-1] for step in steps)
            assert re.search(
                r"charts USING PRIMARY KEY \(job_number=|Cond: \(job_number = j", plan
            ), plan
            assert not re.search(
                r"SCAN (TABLE )?(charts|p)\b|Seq Scan on (charts|job_places)", plan
            ), plan
        with database.write() as connection:
            connection.execute(text("ANALYZE"))
