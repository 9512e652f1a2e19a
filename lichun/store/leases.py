"""Chunks are leased, then finished or given back. This is what makes each row count once.

`heartbeats` frees those whose worker has gone.

On Postgres a transaction that waits for locks takes the job's row before any chunk's, so none
deadlocks with `retry` or `delete`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Connection, bindparam, case, func, select

from lichun.store.database import Database, now, read_bytes
from lichun.store.jobs import IS_ACTIVE, Job, State, by_number
from lichun.store.tables import chunk_inputs, chunks, jobs
from lichun.store.tables.base import MOMENT

MAX_ATTEMPTS = 5

Load = Callable[[Connection], None]
"""Writes rows that were prepared beforehand."""

_PENDING = IS_ACTIVE & (chunks.c.job_number == jobs.c.number) & (chunks.c.state == "pending")
_IS_DUE = _PENDING & (chunks.c.due_at <= MOMENT)
_BACKLOG = select(func.count(), func.min(chunks.c.due_at)).where(_IS_DUE)
_JOB = jobs.c.number == bindparam("job")
_CHUNK = (chunks.c.job_number == bindparam("job")) & (chunks.c.seq == bindparam("place"))
_NEXT_DUE = (
    select(chunks.c.job_number, chunks.c.seq, chunks.c.attempts)
    .where(_IS_DUE)
    .order_by(chunks.c.seq, chunks.c.job_number)
    .limit(1)
    .with_for_update(of=chunks, skip_locked=True)
)
_LEASE = chunks.update().where(_CHUNK).values(state="running")
_QUEUED = select(jobs.c.number).where(_JOB, jobs.c.state == State.QUEUED.value)
_START = (
    jobs.update()
    .where(jobs.c.number.in_(_QUEUED.with_for_update(key_share=True, skip_locked=True)))
    .values(state=State.RUNNING.value)
)
_HOLD = select(jobs.c.number).where(_JOB, IS_ACTIVE).with_for_update(read=True, key_share=True)
_FINISH = chunks.update().where(_CHUNK, chunks.c.state != "done").values(state="done")
_COMPUTED = jobs.c.computed + bindparam("more_computed")
_REFUSED = jobs.c.refused + bindparam("more_refused")
_IS_LAST = jobs.c.rows == _COMPUTED + _REFUSED
_COUNT = (
    jobs.update()
    .where(_JOB, IS_ACTIVE)
    .values(
        computed=_COMPUTED,
        refused=_REFUSED,
        state=case((_IS_LAST, State.DONE.value), else_=State.RUNNING.value),
        finished_at=case((_IS_LAST, MOMENT)),
    )
)


@dataclass(frozen=True)
class Lease:
    job: Job
    seq: int
    attempt: int

    @property
    def key(self) -> dict[str, int]:
        """The parameters of `_JOB` and `_CHUNK`."""
        return {"job": self.job.number, "place": self.seq}


def claim(connection: Connection, duration: timedelta, holder: str) -> Lease | None:
    """Lease the chunk that is earliest in its job, so a small job never waits for a large one."""
    moment = now(connection)
    if not (row := connection.execute(_NEXT_DUE, {"moment": moment}).first()):
        return None
    lease = Lease(by_number(connection, row.job_number), row.seq, row.attempts + 1)
    leased = {"attempts": lease.attempt, "due_at": moment + duration, "holder": holder}
    connection.execute(_LEASE, lease.key | leased)
    if lease.job.state == State.QUEUED:
        connection.execute(_START, {"job": lease.job.number})
    return lease


def payload(database: Database, job: Job, seq: int) -> bytes | None:
    """None if the job was deleted."""
    wanted = (chunk_inputs.c.job_number == job.number) & (chunk_inputs.c.seq == seq)
    with database.read() as connection:
        return read_bytes(connection, select(chunk_inputs.c.payload).where(wanted))


def finish(
    connection: Connection, lease: Lease, loads: Iterable[Load], computed: int, refused: int
) -> bool:
    """Store the results with the chunk's "done", unless it is done or its job has stopped.

    On False, the caller must roll the transaction back.

    The first to finish wins, even after its lease passed on: all compute the same rows, so slow
    work is never wasted.
    """
    if not _hold_job(connection, lease):
        return False
    if not connection.execute(_FINISH, lease.key).rowcount:
        return False
    for load in loads:
        load(connection)
    counts = {"more_computed": computed, "more_refused": refused, "moment": now(connection)}
    return bool(connection.execute(_COUNT, {"job": lease.job.number, **counts}).rowcount)


def give_back(database: Database, lease: Lease, cause: str) -> None:
    """Let the chunk be tried again after a growing wait; at the last attempt, fail the job."""
    with database.write() as connection:
        if not _hold_job(connection, lease):
            return
        moment = now(connection)
        ours = _CHUNK & (chunks.c.state == "running") & (chunks.c.attempts == lease.attempt)
        waiting = {
            "state": "pending",
            "due_at": moment + timedelta(seconds=2 ** (lease.attempt - 2)),
        }
        given_back = connection.execute(chunks.update().where(ours).values(waiting), lease.key)
        if given_back.rowcount and lease.attempt >= MAX_ATTEMPTS:
            first, last = connection.execute(
                select(chunks.c.first_row_no, chunks.c.last_row_no).where(_CHUNK), lease.key
            ).one()
            error = f"Rows {first} to {last} failed {MAX_ATTEMPTS} times. {cause}"
            failed = {"state": State.FAILED.value, "error": error, "finished_at": moment}
            connection.execute(
                jobs.update().where(jobs.c.number == lease.job.number, IS_ACTIVE).values(failed)
            )


def backlog(database: Database) -> tuple[int, timedelta]:
    """How many chunks could be claimed now, and for how long the oldest could have been."""
    with database.read() as connection:
        moment = now(connection)
        count, oldest = connection.execute(_BACKLOG, {"moment": moment}).one()
        return count, moment - (oldest or moment)


def spans(database: Database, job: Job) -> list[tuple[int, int, int]]:
    """Each chunk's place in the job, and its first and last row number."""
    query = select(chunks.c.seq, chunks.c.first_row_no, chunks.c.last_row_no)
    with database.read() as connection:
        rows = connection.execute(query.where(chunks.c.job_number == job.number))
        return sorted(map(tuple, rows))


def _hold_job(connection: Connection, lease: Lease) -> bool:
    """Keep the job from being deleted until the commit, without holding up other workers."""
    return connection.scalar(_HOLD, {"job": lease.job.number}) is not None
