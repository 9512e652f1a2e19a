"""Periodic work: wake workers for whatever is due, and delete old jobs."""

import logging
from contextlib import suppress
from datetime import timedelta

from lichun import logs
from lichun.store import heartbeats, jobs, leases, sky_years
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from worker.broker import Broker

log = logging.getLogger(__name__)


def prepare_database(database: Database) -> None:
    """Migrate it, and ask for the years that it lacks."""
    if missing := sky_years.missing(ensure_current(database), sky_years.ALL_YEARS):
        sky_years.request(database, missing)


def sweep(database: Database, broker: Broker) -> bool:
    """Whether any work waits for a worker."""
    heartbeats.free_lost_work(database)
    return wake_for_due_work(database, broker)


def wake_for_due_work(database: Database, broker: Broker) -> bool:
    """Covers new work, lost messages, leases that were freed and chunks waiting for another try.

    It never raises: the work is stored, and the next sweep comes to it.
    """
    try:
        due = leases.backlog(database)[0] + sky_years.batches_due(database)
    except DatabaseError as error:
        log.warning("%s", error)
        return False
    if due:
        broker.wake(due)
    return bool(due)


def delete_old_jobs(database: Database, retention_days: float) -> None:
    for job_id in jobs.finished_before(database, timedelta(days=retention_days)):
        with logs.tagged(job=job_id), suppress(jobs.UnknownJobError):
            jobs.delete(database, job_id)
            log.info("Deleted, as it finished over %g days ago.", retention_days)
