from datetime import timedelta

import psycopg
import pytest

from lichun.store import jobs
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE, add_job, work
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
