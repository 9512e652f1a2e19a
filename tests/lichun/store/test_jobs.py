from datetime import timedelta

import pytest

from lichun.store import jobs, leases
from tests.support.bare_jobs import bare_job, claim, finish


def states(database):
    return {job.id: job.state for job in jobs.newest(database)}


def test_cancel_retry_and_delete_touch_no_other_job(database):
    other = bare_job(database, id="other")
    bare_job(database, id="ours")
    _, done, _, in_hand = (claim(database) for _ in range(4))
    finish(database, done)
    assert not jobs.cancel(database, "ours").is_active
    assert states(database) == {"ours": "cancelled", "other": "running"}
    assert jobs.finished_before(database, timedelta(0)) == ["ours"]
    assert jobs.finished_before(database, timedelta(minutes=1)) == []
    assert not finish(database, in_hand)

    again = jobs.retry(database, "ours")
    assert (again.id, again.is_active, again.finished_at, again.computed) == ("ours", True, None, 2)
    assert states(database) == {"ours": "queued", "other": "running"}
    lease = claim(database)
    assert (lease.job.id, lease.seq, lease.attempt, claim(database)) == ("ours", 1, 1, None)

    jobs.delete(database, "ours")
    assert states(database) == {"other": "running"}
    assert (leases.payload(database, again, 0), len(leases.spans(database, other))) == (None, 2)


def test_what_cannot_be_done_to_a_job(database):
    bare_job(database, 1, id="done")
    finish(database, claim(database))
    unread = bare_job(database, 0, id="unread", error="No rows.")
    assert (unread.state, unread.finished_at) == ("failed", unread.created_at)
    assert not jobs.any_active(database)
    bare_job(database, id="queued")
    assert jobs.any_active(database)
    for action, job_id, words in (
        (jobs.cancel, "done", "already done"),
        (jobs.retry, "queued", "is queued"),
        (jobs.retry, "unread", "has no rows"),
    ):
        with pytest.raises(jobs.ConflictError, match=words):
            action(database, job_id)
    for job_id in ("don", "done\0"):
        with pytest.raises(jobs.UnknownJobError):
            jobs.get(database, job_id)
    assert jobs.totals_by_state(database) == {
        **dict.fromkeys(("running", "cancelled"), (0, 0, 0, 0)),
        **{"done": (1, 3, 2, 1), "failed": (1, 0, 0, 0), "queued": (1, 6, 0, 0)},
    }


def test_a_taken_id_or_key_gives_the_earlier_job_and_stores_nothing(database):
    first, second = bare_job(database), bare_job(database, idempotency_key="k")
    assert (len(first.id), first.computed, first.refused) == (16, 0, 0)
    assert bare_job(database, id=first.id) == first
    assert bare_job(database, idempotency_key="k") == second
    assert (jobs.newest(database), leases.backlog(database)[0]) == ([second, first], 4)
    assert (jobs.newest(database, 1), jobs.newest(database, 1, 1)) == ([second], [first])
