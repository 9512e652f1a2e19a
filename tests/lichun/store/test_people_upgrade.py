"""Jobs that release 1dc26b3 stored get names, extra columns and instants too."""

import gzip
import json
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import select, text

from lichun.store import jobs
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from lichun.store.tables import jobs as table
from tests.release.make_fixtures import KEY, KEYED_FILE, RELEASES
from tests.support.jobs import INTAKE, add_job, work
from tests.support.needs import read_csv


def load_release(url):
    folder = RELEASES / "1dc26b3"
    if url.startswith("sqlite"):
        stored = gzip.decompress((folder / "sqlite.db.gz").read_bytes())
        Path(url.removeprefix("sqlite:///")).write_bytes(stored)
    else:
        with psycopg.connect(url) as connection:
            connection.execute(gzip.decompress((folder / "postgres.sql.gz").read_bytes()))


@pytest.fixture
def upgraded(database_url):
    load_release(database_url)
    database = ensure_current(Database(database_url))
    yield database
    database.engine.dispose()


def people(database, file):
    query = """SELECT person_name, CAST(extra AS TEXT) FROM chart_results r
        JOIN jobs j ON j.id = r.job_id WHERE j.name = :file ORDER BY row_no"""
    with database.read() as connection:
        rows = connection.execute(text(query), {"file": file})
        return [(name, json.loads(extra)) for name, extra in rows]


NOTES = [row["note"] or None for row in read_csv(INTAKE / "mixed-rows.csv")]


def test_finished_and_queued_jobs_get_their_extra_columns(upgraded):
    rows = [(None, {"note": note}) for note in NOTES]
    assert people(upgraded, "mixed-rows.csv") == rows
    assert people(upgraded, "china-gbk.csv") == [(None, {})] * 6
    work(upgraded)
    assert people(upgraded, "mixed-rows.csv") == [row for row in rows for _ in range(2)]


def test_finished_and_queued_jobs_get_their_names(database_url):
    load_release(database_url)
    database = Database(database_url)
    with database.write() as connection:
        for number, layout in connection.execute(select(table.c.number, table.c.layout)).all():
            layout["headers"] = [h.replace("note", "Họ và tên (VN)") for h in layout["headers"]]
            connection.execute(table.update().where(table.c.number == number).values(layout=layout))
    work(ensure_current(database))
    assert people(database, "mixed-rows.csv") == [(name, {}) for name in NOTES for _ in range(2)]
    database.engine.dispose()


def test_a_released_key_gives_its_job_however_the_file_is_now_packed(upgraded):
    key, released = KEY["Idempotency-Key"], jobs.newest(upgraded)[0]
    assert add_job(upgraded, KEYED_FILE, chunk_rows=2, key=key).id == released.id
    with pytest.raises(jobs.ConflictError):
        add_job(upgraded, KEYED_FILE, key=key, short_years="1900s")


def test_grants_and_a_users_own_view_survive_on_postgres(postgres):
    load_release(url := postgres.new_database())
    with psycopg.connect(url) as connection:
        connection.execute("CREATE ROLE old_reader; GRANT SELECT ON chart_results TO old_reader")
        connection.execute("CREATE VIEW mine AS SELECT * FROM chart_results WHERE status = 'ok'")
    ensure_current(Database(url)).engine.dispose()
    with psycopg.connect(url) as connection:
        assert connection.execute("SELECT count(*) FROM mine").fetchone() == (10,)
        connection.execute("SET ROLE old_reader")
        assert connection.execute("SELECT count(born_at) FROM chart_results").fetchone() == (10,)
