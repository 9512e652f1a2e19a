from datetime import UTC, datetime, timedelta

import pytest

from lichun.store import heartbeats, jobs, leases
from tests.support.bare_jobs import bare_job, claim, finish

SECOND = timedelta(seconds=1)


@pytest.fixture
def clock(monkeypatch):
    """A list of one moment, which the store takes for the time."""
    moment = [datetime(2030, 1, 1, tzinfo=UTC)]
    for module in (jobs, leases):
        monkeypatch.setattr(module, "now", lambda _: moment[0])
    return moment


def progress(database):
    return {job.id: (job.state, job.computed, job.refused) for job in jobs.newest(database)}


def test_jobs_take_turns_and_each_counts_only_its_own_chunks(database, clock):
    a, b = bare_job(database, id="a"), bare_job(database, 1, id="b")
    assert (leases.spans(database, a), leases.spans(database, b)) == (
        [(0, 2, 4), (1, 5, 7)],
        [(0, 2, 4)],
    )
    clock[0] += 7 * SECOND
    assert leases.backlog(database) == (3, 7 * SECOND)
    held = [claim(database)]
    assert progress(database) == {"a": ("running", 0, 0), "b": ("queued", 0, 0)}
    held += [claim(database), claim(database)]
    assert (claim(database), leases.backlog(database)) == (None, (0, timedelta(0)))
    assert [leases.payload(database, one.job, one.seq) for one in held] == [b"a 0", b"b 0", b"a 1"]
    assert [finish(database, held[0]), finish(database, held[0])] == [True, False]
    assert progress(database) == {"a": ("running", 2, 1), "b": ("running", 0, 0)}
    assert jobs.get(database, "a").finished_at is None
    assert finish(database, held[2], computed=1, refused=2)
    assert progress(database) == {"a": ("done", 3, 3), "b": ("running", 0, 0)}
    assert jobs.get(database, "a").finished_at == clock[0]


def test_a_failing_chunk_waits_twice_as_long_each_time_and_fails_its_job_at_the_fifth(
    database, clock
):
    bare_job(database, id="a"), bare_job(database, 1, id="b")
    first, _, lease = claim(database), claim(database), claim(database)
    for attempt, wait_s in enumerate((0.5, 1, 2, 4), 1):
        assert (lease.job.id, lease.seq, lease.attempt) == ("a", 1, attempt)
        leases.give_back(database, lease, "Disk full.")
        clock[0] += (wait_s - 0.001) * SECOND
        assert (claim(database), leases.backlog(database)[0]) == (None, 0)
        clock[0] += 0.001 * SECOND
        assert leases.backlog(database)[0] == 1
        stale, lease = lease, claim(database)
        # The worker before has no say any more.
        leases.give_back(database, stale, "Late.")
    assert jobs.get(database, "a").state == "running"
    leases.give_back(database, lease, "Disk full.")
    failed = jobs.get(database, "a")
    assert (failed.error, failed.finished_at) == (
        "Rows 5 to 7 failed 5 times. Disk full.",
        clock[0],
    )
    assert not finish(database, first)
    clock[0] += 60 * SECOND
    assert (claim(database), leases.backlog(database)[0]) == (None, 0)
    assert progress(database) == {"a": ("failed", 0, 0), "b": ("running", 0, 0)}


def test_a_chunk_that_is_done_cannot_be_given_back(database, clock):
    bare_job(database)
    done, _ = claim(database), claim(database)
    finish(database, done)
    leases.give_back(database, done, "Late.")
    clock[0] += 60 * SECOND
    assert claim(database) is None


def test_a_lost_worker_frees_no_chunk_that_it_finished(database):
    bare_job(database)
    finish(database, claim(database, lease=timedelta(0)))
    claim(database, lease=timedelta(0))
    assert heartbeats.free_lost_work(database) == 1
    assert (claim(database).seq, claim(database)) == (1, None)
