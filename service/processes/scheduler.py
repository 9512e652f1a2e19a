"""The scheduler's loop. It outlives any outage, and running two does no harm."""

import logging
import time
from datetime import timedelta

from lichun.settings import Settings
from lichun.store import sky_years
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from service.processes.heartbeat import beat
from service.processes.signals import stop_event
from worker import sweeper
from worker.broker import Broker

_HOUSEKEEPING_EVERY_S = 10
_STALLED_AFTER = timedelta(seconds=30)

log = logging.getLogger(__name__)


def run_scheduler(settings: Settings) -> None:
    stop = stop_event()
    database, broker = Database.of(settings), Broker(settings)
    housekeeping_s = 0.0
    while not stop.is_set():
        try:
            if time.monotonic() >= housekeeping_s:
                if ended := database.end_stalled_transactions(_STALLED_AFTER):
                    log.warning("Ended %d transactions whose process had stopped answering.", ended)
                if missing := sky_years.missing(ensure_current(database), sky_years.ALL_YEARS):
                    sky_years.request(database, missing)
                if settings.retention_days:
                    sweeper.delete_old_jobs(database, settings.retention_days)
                housekeeping_s = time.monotonic() + _HOUSEKEEPING_EVERY_S
        except DatabaseError as error:
            log.warning("%s", error)
        sweeper.wake_for_due_work(database, broker)
        beat(settings, "scheduler")
        stop.wait(sweeper.SWEEP_EVERY_S)
