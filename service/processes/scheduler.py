"""The scheduler's loop. It outlives any outage, and running two does no harm."""

import logging
import time

from lichun.settings import Settings
from lichun.store import sky_years
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from service.processes.heartbeat import beat
from service.processes.signals import stop_event
from worker import sweeper
from worker.broker import Broker

_HOUSEKEEPING_EVERY_S = 30

log = logging.getLogger(__name__)


def run_scheduler(settings: Settings) -> None:
    stop = stop_event()
    database, broker = Database.of(settings), Broker(settings)
    housekeeping_s = 0.0
    while not stop.is_set():
        try:
            if time.monotonic() >= housekeeping_s:
                sky_years.request(ensure_current(database), sky_years.ALL_YEARS)
                if settings.retention_days:
                    sweeper.delete_old_jobs(database, settings.retention_days)
                housekeeping_s = time.monotonic() + _HOUSEKEEPING_EVERY_S
        except DatabaseError as error:
            log.warning("%s", error)
        sweeper.wake_for_due_work(database, broker)
        beat(settings, "scheduler")
        stop.wait(sweeper.SWEEP_EVERY_S)
