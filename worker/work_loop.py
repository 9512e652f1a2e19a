"""What a woken worker does: take the work that matters most, until none is left."""

import logging
from collections.abc import Callable
from datetime import timedelta

from lichun import logs
from lichun.errors import LichunError
from lichun.jobs.charting import chart_rows
from lichun.store import leases, sky_years, tables
from lichun.store.almanac import StoredAlmanac
from lichun.store.bulk import prepare_load
from lichun.store.database import Database

# Feeds' rolling windows lie within this many years of today. They go before jobs; the rest after.
_FEED_YEARS = 22

log = logging.getLogger(__name__)


class WorkLoop:
    def __init__(self, database: Database, lease: timedelta) -> None:
        self._database = database
        self._lease = lease
        self._almanac = StoredAlmanac(database, fill=True)

    def run(self, go_on: Callable[[], bool]) -> None:
        """Work until nothing is due, or until `go_on` says no and no lease is in hand."""
        lease = None
        while lease or go_on():
            if self._store_years(_FEED_YEARS):
                continue
            if lease := lease or self.claim():
                lease = self.chart(lease, claim_next=go_on())
            elif not self._store_years(len(sky_years.ALL_YEARS)):
                return

    def claim(self) -> leases.Lease | None:
        with self._database.write() as connection:
            return leases.claim(connection, self._lease)

    def chart(self, lease: leases.Lease, claim_next: bool = False) -> leases.Lease | None:
        """Claiming the next chunk in the same transaction saves a wait for SQLite's write lock."""
        with logs.tagged(job=lease.job.id, chunk=lease.seq):
            try:
                return self._chart(lease, claim_next)
            except Exception as error:
                cause = logs.safe_cause(error)
                is_bug = not isinstance(error, LichunError)
                log.error("Attempt %d failed. %s", lease.attempt, cause, exc_info=is_bug)
                leases.give_back(self._database, lease, cause)
                return None

    def _store_years(self, within_years: int) -> bool:
        years = sky_years.claim(self._database, self._lease, within_years)
        if years:
            sky_years.store(self._database, years)
            log.debug("Stored %d years from %d to %d.", len(years), years[0], years[-1])
        return bool(years)

    def _chart(self, lease: leases.Lease, claim_next: bool) -> leases.Lease | None:
        if lease.attempt > leases.MAX_ATTEMPTS:
            raise LichunError("The worker stopped while it held them, as when memory runs out.")
        if (payload := leases.payload(self._database, lease.job, lease.seq)) is None:
            return None
        charted, refused = chart_rows(lease.job, payload, self._almanac)
        engine = self._database.engine
        loads = [prepare_load(engine, tables.charts, rows) for rows in (charted, refused)]
        with self._database.write() as connection:
            if not leases.finish(connection, lease, loads, charted.height, refused.height):
                connection.rollback()
                log.info("Discarded: the chunk was done already, or its job has stopped.")
                return None
            following = leases.claim(connection, self._lease) if claim_next else None
        log.info("Stored %d charts and %d refusals.", charted.height, refused.height)
        return following
