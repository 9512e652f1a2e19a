"""Jobs: creating, finding, cancelling, retrying and deleting them."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass, fields
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any, Protocol

from sqlalchemy import ColumnElement, Connection, bindparam, func, select
from sqlalchemy.exc import IntegrityError

from lichun.errors import InputError, quoted
from lichun.revision import REVISION
from lichun.store.database import Database, now
from lichun.store.tables import charts, chunk_inputs, chunks, jobs
from lichun.store.tables.results import job_places
from lichun.texts import text, text_table
from lichun.zones import tzdb


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


STATE_NAMES = text_table(
    "jobs.states",
    {
        "queued": "queued",
        "running": "running",
        "done": "done",
        "failed": "failed",
        "cancelled": "cancelled",
    },
)
IS_ACTIVE = jobs.c.state.in_([State.QUEUED.value, State.RUNNING.value])
JOB_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.:@+=-]{0,199}")
"""Lichun's own ids are hexadecimal. A Celery client chooses its own, which must fit in a URL."""


class UnknownJobError(InputError):
    def __init__(self, job_id: str) -> None:
        super().__init__(
            text(
                "jobs.unknown",
                "There is no job {id}: `lichun jobs list` shows the ids.",
                id=quoted(job_id),
            )
        )


class ConflictError(InputError):
    """The call does not fit the job as it now is."""


@dataclass(frozen=True)
class Job:
    number: int
    id: str
    name: str
    state: str
    rows: int
    computed: int
    refused: int
    error: str | None
    options: dict[str, Any]
    layout: dict[str, Any]
    created_at: datetime
    finished_at: datetime | None

    @property
    def is_active(self) -> bool:
        return self.state in (State.QUEUED, State.RUNNING)


class Piece(Protocol):
    """Some consecutive rows of a job's input."""

    @property
    def first_row_no(self) -> int: ...
    @property
    def last_row_no(self) -> int: ...
    @property
    def payload(self) -> bytes: ...


_JOBS = select(*(jobs.c[field.name] for field in fields(Job)))
_BY_NUMBER = _JOBS.where(jobs.c.number == bindparam("number"))


def create(database: Database, pieces: Iterable[Piece], **columns: Any) -> Job:
    """Store a job with all its input in one transaction, so that no half job ever exists.

    If its `id` or `idempotency_key` is taken, nothing is stored and that job is returned.
    A job with an `error` has failed from the start.
    """
    with database.write() as connection:
        created_at = now(connection)
        columns = {"id": secrets.token_hex(8), "state": State.QUEUED.value, **columns}
        if columns.get("error"):
            columns |= {"state": State.FAILED.value, "finished_at": created_at}
        new = jobs.insert().values(
            **columns,
            computed=0,
            refused=0,
            revision=REVISION,
            tzdata=tzdb.VERSION,
            created_at=created_at,
        )
        try:
            connection.execute(new)
        except IntegrityError:
            connection.rollback()
            unique = "idempotency_key" if columns.get("idempotency_key") else "id"
            if earlier := _first(connection, jobs.c[unique] == columns[unique]):
                return earlier
            raise
        job = _get(connection, columns["id"])
        for seq, piece in enumerate(pieces):
            key = {"job_number": job.number, "seq": seq}
            span = {"first_row_no": piece.first_row_no, "last_row_no": piece.last_row_no}
            state = {"state": "pending", "attempts": 0, "due_at": created_at}
            connection.execute(chunks.insert(), key | span | state)
            connection.execute(chunk_inputs.insert(), key | {"payload": piece.payload})
        return job


def by_number(connection: Connection, number: int) -> Job:
    return Job(*connection.execute(_BY_NUMBER, {"number": number}).one())


def get(database: Database, job_id: str) -> Job:
    with database.read() as connection:
        return _get(connection, job_id)


def newest(database: Database, limit: int | None = None, offset: int = 0) -> list[Job]:
    with database.read() as connection:
        page = _JOBS.order_by(jobs.c.number.desc()).limit(limit).offset(offset)
        return [Job(*row) for row in connection.execute(page)]


def any_active(database: Database) -> bool:
    with database.read() as connection:
        return connection.scalar(select(jobs.c.number).where(IS_ACTIVE).limit(1)) is not None


def cancel(database: Database, job_id: str) -> Job:
    """Stop a job. The rows it has stay, and `retry` goes on from there."""
    with database.write() as connection:
        _stop(connection, _get(connection, job_id))
        job = _get(connection, job_id)
    if job.state != State.CANCELLED:
        raise ConflictError(
            text(
                "jobs.nothing_to_cancel",
                "Job {id} is already {state}, so there is nothing to cancel.",
                id=job.id,
                state=STATE_NAMES[job.state],
            )
        )
    return job


def retry(database: Database, job_id: str) -> Job:
    """Give the unfinished chunks of a failed or cancelled job a new set of attempts."""
    with database.write() as connection:
        job = _get(connection, job_id, lock=True)
        if job.state not in (State.FAILED, State.CANCELLED):
            raise ConflictError(
                text(
                    "jobs.cannot_retry",
                    "Job {id} is {state}: only a failed or cancelled job can be retried.",
                    id=job.id,
                    state=STATE_NAMES[job.state],
                )
            )
        if not job.rows:
            raise ConflictError(
                text(
                    "jobs.no_rows_to_retry",
                    "Job {id} has no rows, since they could not be read: "
                    "correct them and send them again.",
                    id=job.id,
                )
            )
        unfinished = (chunks.c.job_number == job.number) & (chunks.c.state != "done")
        fresh = {"state": "pending", "attempts": 0, "due_at": now(connection)}
        connection.execute(chunks.update().where(unfinished).values(fresh))
        reopened = {"state": State.QUEUED.value, "error": None, "finished_at": None}
        connection.execute(jobs.update().where(jobs.c.number == job.number).values(reopened))
        return by_number(connection, job.number)


def delete(database: Database, job_id: str) -> None:
    """Remove a job with its inputs and results."""
    # Stop it first, or a stream of workers could keep the lock from ever coming free.
    with database.write() as connection:
        _stop(connection, _get(connection, job_id))
    with database.write() as connection:
        job = _get(connection, job_id, lock=True)
        for table in (charts, job_places):
            connection.execute(table.delete().where(table.c.job_number == job.number))
        connection.execute(jobs.delete().where(jobs.c.number == job.number))
    database.empty_log()


def finished_before(database: Database, age: timedelta) -> list[str]:
    with database.read() as connection:
        old = ~IS_ACTIVE & (jobs.c.finished_at < now(connection) - age)
        return list(connection.scalars(select(jobs.c.id).where(old)))


def totals_by_state(database: Database) -> dict[str, tuple[int, int, int, int]]:
    """Jobs, rows, computed rows and refused rows."""
    sums = (func.sum(jobs.c[name]) for name in ("rows", "computed", "refused"))
    with database.read() as connection:
        rows = connection.execute(select(jobs.c.state, func.count(), *sums).group_by(jobs.c.state))
        return dict.fromkeys(map(str, State), (0, 0, 0, 0)) | {row[0]: row[1:] for row in rows}


def _first(connection: Connection, match: ColumnElement[bool], lock: bool = False) -> Job | None:
    query = _JOBS.where(match)
    row = connection.execute(query.with_for_update() if lock else query).first()
    return Job(*row) if row else None


def _get(connection: Connection, job_id: str, lock: bool = False) -> Job:
    if JOB_ID.fullmatch(job_id) and (job := _first(connection, jobs.c.id == job_id, lock)):
        return job
    raise UnknownJobError(job_id)


def _stop(connection: Connection, job: Job) -> None:
    stopped = {"state": State.CANCELLED.value, "finished_at": now(connection)}
    connection.execute(jobs.update().where(jobs.c.number == job.number, IS_ACTIVE).values(stopped))
