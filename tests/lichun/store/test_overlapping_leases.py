"""On Postgres, transactions overlap. Each test runs one in the middle of another."""

from contextlib import contextmanager

import pytest

from lichun.store import jobs, leases
from tests.support.bare_jobs import bare_job, claim
from tests.support.jobs import LEASE

pytestmark = pytest.mark.parametrize("database_url", ["postgres"], indirect=True)


@contextmanager
def never_waiting(database):
    with database.write() as connection:
        connection.exec_driver_sql("SET LOCAL lock_timeout = '1ms'")
        yield connection


def test_workers_on_one_job_do_not_wait_for_each_other(database):
    job = bare_job(database)
    with never_waiting(database) as one, never_waiting(database) as other:
        first, second = leases.claim(one, LEASE, "a 1 a"), leases.claim(other, LEASE, "b 1 b")
    assert (first.seq, second.seq) == (0, 1)

    def finish_second(_):
        with never_waiting(database) as connection:
            assert leases.finish(connection, second, [], 3, 0)

    with never_waiting(database) as connection:
        assert leases.finish(connection, first, [finish_second], 3, 0)
    assert jobs.get(database, job.id).state == "done"


def test_a_job_that_is_cancelled_during_a_claim_stays_cancelled(database, monkeypatch):
    job = bare_job(database)
    monkeypatch.setattr(leases, "by_number", lambda *_: jobs.cancel(database, job.id) and job)
    claim(database)
    assert jobs.get(database, job.id).state == "cancelled"


def test_a_chunk_does_not_count_if_its_job_is_cancelled_while_it_is_stored(database):
    job, lease = bare_job(database), claim(database)
    with database.write() as connection:
        assert not leases.finish(connection, lease, [lambda _: jobs.cancel(database, job.id)], 3, 0)
        connection.rollback()
    assert jobs.get(database, job.id).state == "cancelled"
