"""What a woken worker does: take the work that matters most, until none is left."""

import logging
from datetime import timedelta

from lichun import logs
from lichun.errors import LichunError
from lichun.store import leases, sky_years, tables
from lichun.store.almanac import StoredAlmanac
from lichun.store.bulk import prepare_load
from lichun.store.database import Database
from worker.charting import chart_rows

# Feeds' rolling windows lie within this many years of today. They go before jobs; the rest after.
_FEED_YEARS = 22

log = logging.getLogger(__name__)


class Shift:
    def __init__(self, database: Database, lease: timedelta) -> None:
        self._database = database
        self._lease = lease
        self._almanac = StoredAlmanac(database, fill=True)

    def step(self) -> bool:
        """Do one piece of work. False if there was none."""
        return (
            self._store_years(_FEED_YEARS)
            or self._chart_next()
            or self._store_years(len(sky_years.ALL_YEARS))
        )

    def chart(self, lease: leases.Lease) -> None:
        with logs.tagged(job=lease.job.id, chunk=lease.seq):
            try:
                self._chart(lease)
            except Exception as error:
                cause = logs.safe_cause(error)
                is_bug = not isinstance(error, LichunError)
                log.error("Attempt %d failed. %s", lease.attempt, cause, exc_info=is_bug)
                leases.give_back(self._database, lease, cause)

    def _store_years(self, within_years: int) -> bool:
        years = sky_years.claim(self._database, self._lease, within_years)
        if years:
            sky_years.store(self._database, years)
            log.debug("Stored %d years from %d to %d.", len(years), years[0], years[-1])
        return bool(years)

    def _chart_next(self) -> bool:
        lease = leases.claim(self._database, self._lease)
        if lease:
            self.chart(lease)
        return lease is not None

    def _chart(self, lease: leases.Lease) -> None:
        if lease.attempt > leases.MAX_ATTEMPTS:
            raise LichunError("The worker stopped while it held them, as when memory runs out.")
        if (payload := leases.payload(self._database, lease.job, lease.seq)) is None:
            return
        charted, refused = chart_rows(lease.job, payload, self._almanac)
        engine = self._database.engine
        loads = [prepare_load(engine, tables.charts, rows) for rows in (charted, refused)]
        if leases.finish(self._database, lease, loads, charted.height, refused.height):
            log.info("Stored %d charts and %d refusals.", charted.height, refused.height)
        else:
            log.info("Discarded: the chunk was done already, or its job has stopped.")
