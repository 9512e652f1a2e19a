"""Periodic work: wake workers for whatever is due, and delete old jobs."""

import logging
from contextlib import suppress
from datetime import timedelta

from lichun import logs
from lichun.store import jobs, leases, sky_years
from lichun.store.database import Database, DatabaseError
from worker.broker import Broker

SWEEP_EVERY_S = 1.0

log = logging.getLogger(__name__)


def wake_for_due_work(database: Database, broker: Broker) -> None:
    """Covers new work, lost messages, leases that ran out and chunks waiting for another try.

    It never raises: the work is stored, and the next sweep comes to it.
    """
    try:
        due = leases.backlog(database)[0] + sky_years.batches_due(database)
    except DatabaseError as error:
        log.warning("%s", error)
        return
    if due:
        broker.wake(due)


def delete_old_jobs(database: Database, retention_days: float) -> None:
    for job_id in jobs.finished_before(database, timedelta(days=retention_days)):
        with logs.tagged(job=job_id), suppress(jobs.UnknownJobError):
            jobs.delete(database, job_id)
            log.info("Deleted, as it finished over %g days ago.", retention_days)
