"""Turning rows that were read into a stored job.

What needs Polars is imported late: `jobs submit` leaves the reading to another process.
"""

import hashlib
import logging
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from lichun import logs
from lichun.errors import InputError, LichunError, quoted
from lichun.jobs.options import JobOptions
from lichun.sheets.layout import Layout
from lichun.sheets.spool import Intake
from lichun.sheets.table import storable
from lichun.store import jobs, leases
from lichun.store.database import Database
from lichun.texts import text

ROWS_NAME = "rows"
"""The name of a job that came from no file."""

log = logging.getLogger(__name__)


def store_job(
    database: Database,
    intake: Intake,
    name: str,
    options: JobOptions,
    idempotency_key: str | None = None,
) -> jobs.Job:
    """The caller may wake the workers afterwards. If it does not, the scheduler does."""
    new_id = secrets.token_hex(8)
    job = _create(database, intake, name, options, id=new_id, idempotency_key=idempotency_key)
    if job.id != new_id and not _is_same(database, job, intake, options):
        raise jobs.ConflictError(
            text(
                "jobs.key_taken",
                "This Idempotency-Key belongs to job {id}, which has another file or other "
                "options: use a new key.",
                id=job.id,
            )
        )
    return job


def store_rows(database: Database, job_id: str, rows: Any, options: Any) -> jobs.Job:
    """Store a message's rows under the id that its sender chose, once however often it comes.

    Nobody waits for an answer, so what cannot be read becomes a failed job with the cause.
    """
    from lichun.jobs.sources import read_message

    _check_id(job_id)
    with suppress(jobs.UnknownJobError):
        return jobs.get(database, job_id)
    try:
        intake, checked = read_message(rows, options)
    except LichunError as error:
        return store_failure(database, job_id, error.text)
    except Exception as error:
        logs.report_bug(log, "The rows could not be read.")
        return store_failure(database, job_id, f"Reading failed: {logs.safe_cause(error)}.")
    with intake:
        return _create(database, intake, ROWS_NAME, checked, id=job_id)


def store_failure(database: Database, job_id: str, cause: str) -> jobs.Job:
    """A failed job with no rows, unless there is a job with that id."""
    _check_id(job_id)
    empty = {"options": JobOptions().to_json(), "layout": Layout("jsonl", []).to_json()}
    return jobs.create(
        database, (), id=job_id, name=ROWS_NAME, rows=0, error=storable(cause), **empty
    )


def _check_id(job_id: str) -> None:
    if not jobs.JOB_ID.fullmatch(job_id):
        raise InputError(
            text(
                "jobs.bad_id",
                "{id} cannot be a job's id: use a UUID, or up to 200 letters, digits and hyphens.",
                id=quoted(job_id),
            )
        )


def _create(
    database: Database, intake: Intake, name: str, options: JobOptions, **keys: str | None
) -> jobs.Job:
    job = jobs.create(
        database,
        intake.chunks(),
        name="".join(char if char.isprintable() else "?" for char in name[:255]),
        rows=intake.rows,
        options=options.to_json(),
        layout=intake.layout.to_json(),
        **keys,
    )
    with logs.tagged(job=job.id):
        log.info("Stored %d rows.", job.rows)
    return job


def _is_same(database: Database, job: jobs.Job, intake: Intake, options: JobOptions) -> bool:
    """By the cells themselves: another release may pack the same file into other bytes."""

    def given(values: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if value}

    stored = (leases.payload(database, job, span[0]) for span in leases.spans(database, job))
    return (
        given(job.options) == given(options.to_json())
        and job.layout["headers"] == intake.layout.headers
        and _digest(filter(None, stored)) == _digest(chunk.payload for chunk in intake.chunks())
    )


def _digest(payloads: Iterable[bytes]) -> bytes:
    from lichun.sheets.chunks import read_cells

    digest = hashlib.sha256()
    for payload in payloads:
        digest.update(read_cells(payload).write_csv(include_header=False).encode())
    return digest.digest()
