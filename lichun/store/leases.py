"""Chunks are leased, then finished or given back. This is what makes each row count once.

`heartbeats` frees those whose worker has gone.

On Postgres a transaction that waits for locks takes the job's row before any chunk's, so none
deadlocks with `retry` or `delete`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import ColumnElement, Connection, case, func, literal, select

from lichun.store.database import Database, now
from lichun.store.jobs import IS_ACTIVE, Job, State, by_number
from lichun.store.tables import chunk_inputs, chunks, jobs

MAX_ATTEMPTS = 5

Load = Callable[[Connection], None]
"""Writes rows that were prepared beforehand."""

_PENDING = IS_ACTIVE & (chunks.c.job_number == jobs.c.number) & (chunks.c.state == "pending")


@dataclass(frozen=True)
class Lease:
    job: Job
    seq: int
    attempt: int

    @property
    def chunk(self) -> ColumnElement[bool]:
        return (chunks.c.job_number == self.job.number) & (chunks.c.seq == self.seq)


def claim(connection: Connection, duration: timedelta, holder: str) -> Lease | None:
    """Lease the chunk that is earliest in its job, so a small job never waits for a large one."""
    moment = now(connection)
    next_due = (
        select(chunks.c.job_number, chunks.c.seq, chunks.c.attempts)
        .where(_PENDING, chunks.c.due_at <= moment)
        .order_by(chunks.c.seq, chunks.c.job_number)
        .limit(1)
        .with_for_update(of=chunks, skip_locked=True)
    )
    if not (row := connection.execute(next_due).first()):
        return None
    lease = Lease(by_number(connection, row.job_number), row.seq, row.attempts + 1)
    leased = {"state": "running", "attempts": lease.attempt, "due_at": moment + duration}
    connection.execute(chunks.update().where(lease.chunk).values(leased | {"holder": holder}))
    queued = select(jobs.c.number).where(
        jobs.c.number == lease.job.number, jobs.c.state == State.QUEUED.value
    )
    free = jobs.c.number.in_(queued.with_for_update(key_share=True, skip_locked=True))
    connection.execute(jobs.update().where(free).values(state=State.RUNNING.value))
    return lease


def payload(database: Database, job: Job, seq: int) -> bytes | None:
    """None if the job was deleted."""
    wanted = (chunk_inputs.c.job_number == job.number) & (chunk_inputs.c.seq == seq)
    with database.read() as connection:
        return connection.scalar(select(chunk_inputs.c.payload).where(wanted))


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
    done = chunks.update().where(lease.chunk, chunks.c.state != "done").values(state="done")
    if not connection.execute(done).rowcount:
        return False
    for load in loads:
        load(connection)
    is_last = jobs.c.computed + jobs.c.refused + computed + refused == jobs.c.rows
    moment = literal(now(connection), jobs.c.finished_at.type)
    counted = jobs.update().where(jobs.c.number == lease.job.number, IS_ACTIVE)
    counted = counted.values(
        computed=jobs.c.computed + computed,
        refused=jobs.c.refused + refused,
        state=case((is_last, State.DONE.value), else_=State.RUNNING.value),
        finished_at=case((is_last, moment)),
    )
    return bool(connection.execute(counted).rowcount)


def give_back(database: Database, lease: Lease, cause: str) -> None:
    """Let the chunk be tried again after a growing wait; at the last attempt, fail the job."""
    with database.write() as connection:
        if not _hold_job(connection, lease):
            return
        moment = now(connection)
        ours = lease.chunk & (chunks.c.state == "running") & (chunks.c.attempts == lease.attempt)
        waiting = {
            "state": "pending",
            "due_at": moment + timedelta(seconds=2 ** (lease.attempt - 2)),
        }
        given_back = connection.execute(chunks.update().where(ours).values(waiting)).rowcount
        if given_back and lease.attempt >= MAX_ATTEMPTS:
            first, last = connection.execute(
                select(chunks.c.first_row_no, chunks.c.last_row_no).where(lease.chunk)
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
        due = select(func.count(), func.min(chunks.c.due_at))
        count, oldest = connection.execute(due.where(_PENDING, chunks.c.due_at <= moment)).one()
        return count, moment - (oldest or moment)


def spans(database: Database, job: Job) -> list[tuple[int, int, int]]:
    """Each chunk's place in the job, and its first and last row number."""
    query = select(chunks.c.seq, chunks.c.first_row_no, chunks.c.last_row_no)
    with database.read() as connection:
        rows = connection.execute(query.where(chunks.c.job_number == job.number))
        return sorted(map(tuple, rows))


def _hold_job(connection: Connection, lease: Lease) -> bool:
    """Keep the job from being deleted until the commit, without holding up other workers."""
    active = select(jobs.c.number).where(jobs.c.number == lease.job.number, IS_ACTIVE)
    return connection.scalar(active.with_for_update(read=True, key_share=True)) is not None
