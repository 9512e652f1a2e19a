"""Turning a file that was read into a stored job."""

import hashlib
import json
import logging
from dataclasses import asdict

from lichun import logs
from lichun.jobs.options import JobOptions
from lichun.sheets.intake import Intake
from lichun.store import jobs
from lichun.store.database import Database

log = logging.getLogger(__name__)


def store_job(
    database: Database,
    intake: Intake,
    name: str,
    options: JobOptions,
    idempotency_key: str | None = None,
) -> jobs.Job:
    """The caller wakes the workers afterwards. If it dies first, the scheduler does."""
    fingerprint = _fingerprint(intake, options) if idempotency_key else None
    job = jobs.create(
        database,
        intake.chunks(),
        name="".join(char if char.isprintable() else "?" for char in name[:255]),
        rows=intake.rows,
        options=asdict(options),
        layout=intake.layout.to_json(),
        idempotency_key=idempotency_key,
        fingerprint=fingerprint,
    )
    if job.fingerprint != fingerprint:
        raise jobs.ConflictError(
            f"This Idempotency-Key belongs to job {job.id}, which has another file or other "
            "options: use a new key."
        )
    with logs.tagged(job=job.id):
        log.info("Stored %d rows.", job.rows)
    return job


def _fingerprint(intake: Intake, options: JobOptions) -> str:
    digest = hashlib.sha256(json.dumps([asdict(options), intake.layout.headers]).encode())
    for chunk in intake.chunks():
        digest.update(chunk.payload)
    return digest.hexdigest()
