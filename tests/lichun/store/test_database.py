import sqlite3
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import psycopg
import pytest
from sqlalchemy import select

from lichun.errors import LichunError
from lichun.store import jobs, results, tables
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from tests.support.jobs import EXPECTED, INTAKE, add_job, as_expected, work
from tests.support.other_servers import PgBouncer
from tests.support.quick_sky import computed_sky  # noqa: F401
from tests.support.servers import until


def test_a_worker_frozen_in_mid_copy_loses_its_locks_and_nobody_else_does(postgres):
    url = postgres.new_database()
    database = ensure_current(Database(url))
    job = add_job(database, INTAKE / "clean.csv")
    with psycopg.connect(url) as someone_else:
        someone_else.execute("SELECT count(*) FROM jobs")
        with pytest.raises(DatabaseError), database.write() as frozen:
            frozen.exec_driver_sql("UPDATE chunks SET state = 'done'")
            with frozen.connection.cursor().copy("COPY charts FROM STDIN"):
                assert database.end_stalled_transactions(timedelta(minutes=1)) == 0
                assert until(lambda: database.end_stalled_transactions(timedelta(0))) == 1
        assert someone_else.execute("SELECT count(*) FROM jobs").fetchone() == (1,)
    work(database)
    assert jobs.get(database, job.id).computed == 6


def assert_four_workers_finish_a_job_at_the_first_attempt(database):
    job = add_job(ensure_current(database), INTAKE / "clean.csv", chunk_rows=1)
    with ThreadPoolExecutor() as pool:
        list(pool.map(work, [database] * 4))
    assert as_expected(results.page(database, job.id, 0, 10, {})) == EXPECTED
    with database.read() as connection:
        assert set(connection.scalars(select(tables.chunks.c.attempts))) == {1}


def with_odd_defaults(postgres):
    name = postgres.new_database().rpartition("/")[2]
    for default in (
        *("DateStyle = 'SQL, DMY'", "default_transaction_isolation = 'repeatable read'"),
        *("extra_float_digits = -3", "IntervalStyle = iso_8601", "bytea_output = escape"),
    ):
        postgres.run(f"ALTER DATABASE {name} SET {default}")
    return name


def test_a_databases_own_defaults_change_nothing(postgres):
    database = Database(postgres.url(with_odd_defaults(postgres)))
    assert_four_workers_finish_a_job_at_the_first_attempt(database)
    with database.read() as connection:
        exact = connection.exec_driver_sql("SELECT 1770148928.123456::float8").scalar()
    assert exact == 1770148928.123456


def test_through_pgbouncer_it_works_and_leaves_no_setting_for_the_next_client(postgres):
    name = with_odd_defaults(postgres)
    with PgBouncer(postgres) as bouncer:
        database = Database(bouncer.url(name), "ours")
        assert_four_workers_finish_a_job_at_the_first_attempt(database)
        database.engine.dispose()
        with psycopg.connect(bouncer.url(name)) as other:
            seen = "SELECT current_schema(), current_setting('DateStyle'), to_regclass('jobs')"
            assert other.execute(seen).fetchone() == ("public", "SQL, DMY", None)


def test_sqlite_before_3_34_gets_one_sentence(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 0))
    Database(f"sqlite:///{tmp_path}/test.db")
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 33, 9))
    with pytest.raises(LichunError, match=r"needs 3\.34 or later"):
        Database(f"sqlite:///{tmp_path}/test.db")
