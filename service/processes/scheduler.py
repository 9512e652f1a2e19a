"""The scheduler's loop. It outlives any outage, and running two does no harm."""

import logging
import time
from datetime import timedelta

from sqlalchemy import func, select

from lichun.settings import Settings
from lichun.store import heartbeats, jobs, tables
from lichun.store.database import Database, DatabaseError
from service.processes.heartbeat import beat
from service.processes.signals import stop_event
from worker import sweeper
from worker.broker import Broker

# A job may be stored without waking anybody, so new ones are looked for often.
_LOOK_EVERY_S = 0.05
_SWEEP_EVERY_S = 0.5
_HOUSEKEEPING_EVERY_S = 10
_OUTAGE_WAIT_S = 1
_STALLED_AFTER = timedelta(seconds=30)
_NEWEST_JOB = select(func.max(tables.jobs.c.number))

log = logging.getLogger(__name__)


class Scheduler:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database, self._broker = Database.of(settings), Broker(settings)
        self._housekeeping_s = self._sweep_s = 0.0
        self._newest_job: int | None = None

    def turn(self, now_s: float) -> float:
        """Returns the seconds until the next turn."""
        if now_s >= self._housekeeping_s:
            self._keep_house()
            self._housekeeping_s = now_s + _HOUSEKEEPING_EVERY_S
        with self._database.read() as connection:
            newest_job = connection.scalar(_NEWEST_JOB)
        is_new = newest_job != self._newest_job
        if now_s >= self._sweep_s or is_new:
            self._newest_job, self._sweep_s = newest_job, now_s + _SWEEP_EVERY_S
            work_waits = sweeper.sweep(self._database, self._broker)
            if not jobs.any_active(self._database):
                self._database.settle_log()
            if work_waits and not is_new:
                # So no worker is idle, and a look would only take their time.
                return _SWEEP_EVERY_S
        return _LOOK_EVERY_S

    def _keep_house(self) -> None:
        if ended := self._database.end_stalled_transactions(_STALLED_AFTER):
            log.warning("Ended %d transactions whose process had stopped answering.", ended)
        sweeper.prepare_database(self._database)
        heartbeats.forget_old(self._database)
        if self._settings.retention_days:
            sweeper.delete_old_jobs(self._database, self._settings.retention_days)


def run_scheduler(settings: Settings) -> None:
    stop, scheduler = stop_event(), Scheduler(settings)
    while not stop.is_set():
        try:
            wait_s = scheduler.turn(time.monotonic())
        except DatabaseError as error:
            log.warning("%s", error)
            wait_s = _OUTAGE_WAIT_S
        beat(settings, "scheduler")
        stop.wait(wait_s)
