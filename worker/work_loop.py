"""What a woken worker does: take the work that matters most, until none is left."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta

from lichun import logs
from lichun.errors import LichunError
from lichun.jobs.charting import chart_rows
from lichun.store import day_almanac, heartbeats, leases, sky_years
from lichun.store.almanac import StoredAlmanac
from lichun.store.database import Database
from lichun.store.holders import new_holder

# Feeds' rolling windows lie within this many years of today. They go before jobs; the rest after.
_FEED_YEARS = 22
_FREE_EVERY_S = 0.5

log = logging.getLogger(__name__)


class WorkLoop:
    def __init__(self, database: Database, lease: timedelta, fill_days: bool = False) -> None:
        self._database = database
        self._lease = lease
        self._lacks_days = fill_days
        self._holder = new_holder()
        self._almanac = StoredAlmanac(database, fill=True)

    def run(self, go_on: Callable[[], bool]) -> None:
        """Work until nothing is due, or until `go_on` says no and no lease is in hand."""
        heartbeats.free_lost_work(self._database, idle_holder=self._holder)
        lease, freed_s = None, time.monotonic()
        with heartbeats.beating(self._database, self._holder, self._lease):
            while lease or go_on():
                if is_time := time.monotonic() - freed_s > _FREE_EVERY_S:
                    heartbeats.free_lost_work(self._database)
                    freed_s = time.monotonic()
                if (is_time or not lease) and self._store_years(_FEED_YEARS):
                    continue
                if lease := lease or self.claim():
                    lease = self.chart(lease, claim_next=go_on())
                elif not (self._store_years(len(sky_years.ALL_YEARS)) or self._store_days()):
                    return

    def claim(self) -> leases.Lease | None:
        # An idle worker asks twice a second, and must not take SQLite's write lock to do it.
        if not leases.backlog(self._database)[0]:
            return None
        with self._database.write() as connection:
            return leases.claim(connection, self._lease, self._holder)

    def chart(self, lease: leases.Lease, claim_next: bool = False) -> leases.Lease | None:
        """Claiming the next chunk in the same transaction saves a wait for SQLite's write lock."""
        with logs.tagged(job=lease.job.id, chunk=lease.seq):
            try:
                return self._chart(lease, claim_next)
            except Exception as error:
                cause = logs.safe_cause(error)
                if isinstance(error, LichunError):
                    log.error("Attempt %d failed. %s", lease.attempt, cause)
                else:
                    logs.report_bug(log, f"Attempt {lease.attempt} failed.")
                leases.give_back(self._database, lease, cause)
                return None

    def _store_years(self, within_years: int) -> bool:
        years = sky_years.claim(self._database, self._lease, self._holder, within_years)
        if years:
            sky_years.store(self._database, years)
            log.debug("Stored %d years from %d to %d.", len(years), years[0], years[-1])
        return bool(years)

    def _store_days(self) -> bool:
        """Last of all, since only SQL reads the day almanac's table."""
        if not self._lacks_days or sky_years.missing(self._database, sky_years.ALL_YEARS):
            return False
        self._lacks_days = day_almanac.store_some(self._database, self._almanac)
        return self._lacks_days

    def _chart(self, lease: leases.Lease, claim_next: bool) -> leases.Lease | None:
        if lease.attempt > leases.MAX_ATTEMPTS:
            raise LichunError("The worker stopped while it held them, as when memory runs out.")
        if (payload := leases.payload(self._database, lease.job, lease.seq)) is None:
            return None
        charted = chart_rows(lease.job, payload, self._almanac)
        loads = charted.loads(self._database.engine)
        with self._database.write() as connection:
            if not leases.finish(connection, lease, loads, charted.computed, charted.refused):
                connection.rollback()
                log.info("Discarded: the chunk was done already, or its job has stopped.")
                return None
            following = leases.claim(connection, self._lease, self._holder) if claim_next else None
        log.info("Stored %d charts and %d refusals.", charted.computed, charted.refused)
        return following
