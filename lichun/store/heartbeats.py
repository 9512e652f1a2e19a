"""A worker keeps its chunks and years while its heart beats, however slow the work is."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from sqlalchemy import Connection, Table, exists, select, text, tuple_, union

from lichun.store.database import Database, DatabaseError, is_sqlite, now, upsert
from lichun.store.holders import has_died
from lichun.store.jobs import IS_ACTIVE
from lichun.store.tables import chunks, jobs, sky_years
from lichun.store.tables.base import MOMENT
from lichun.store.tables.work import heartbeats

_BEAT_EVERY_S = 0.5
_CATCH_UP_S = 0.1

_HELD = {
    chunks: (chunks.c.state == "running")
    & chunks.c.job_number.in_(select(jobs.c.number).where(IS_ACTIVE)),
    sky_years: sky_years.c.holder.is_not(None),
}
_IS_SILENT = {
    table: (table.c.due_at <= MOMENT)
    & ~exists().where(heartbeats.c.holder == table.c.holder, heartbeats.c.due_at > MOMENT)
    for table in _HELD
}
_HOLDERS = union(*(select(t.c.holder, _IS_SILENT[t]).where(_HELD[t]) for t in _HELD))
_FREED: dict[Table, dict[str, object]] = {chunks: {"state": "pending"}, sky_years: {}}
# A row's `xmax` is the transaction that has it locked.
_END_WRITE = """
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE usename = current_user AND wait_event = 'ClientRead'
        AND state_change < clock_timestamp() - interval '1 second'
        AND backend_xid IN (SELECT xmax FROM {table} WHERE holder = ANY(:holders))
"""

log = logging.getLogger(__name__)


@contextmanager
def beating(database: Database, holder: str, lease: timedelta) -> Iterator[None]:
    """Beat from a thread until the block ends."""
    stop = threading.Event()

    def keep_beating() -> None:
        while not stop.wait(min(_BEAT_EVERY_S, max(lease.total_seconds() / 4, 0.05))):
            try:
                beat(database, holder, lease)
            except DatabaseError as error:
                log.debug("A heartbeat was missed. %s", error)

    threading.Thread(target=keep_beating, name="heartbeat", daemon=True).start()
    try:
        yield
    finally:
        stop.set()


def beat(database: Database, holder: str, lease: timedelta) -> None:
    with database.write() as connection:
        due = {"due_at": now(connection) + lease}
        insert = upsert(connection, heartbeats).values(holder=holder, **due)
        connection.execute(insert.on_conflict_do_update(index_elements=["holder"], set_=due))


def free_lost_work(database: Database, idle_holder: str | None = None) -> int:
    """Free the leases of workers that died or fell silent, and say how many there were.

    A caller that has no work in hand names itself, to free what an outage left in its name.
    """
    with database.read() as connection:
        holders = connection.execute(_HOLDERS, {"moment": now(connection)}).all()
    gone = [name for name, _ in holders if name and (name == idle_holder or has_died(name))]
    silent = [name for name, is_silent in holders if is_silent and name not in gone]
    if not gone and not silent:
        return 0
    if silent and is_sqlite(database.engine):
        # Their beats may only be waiting for the write lock. Let them in first.
        with database.write():
            pass
        time.sleep(_CATCH_UP_S)
    with database.write() as connection:
        if silent and not is_sqlite(connection):
            for table in _HELD:
                connection.execute(text(_END_WRITE.format(table=table.name)), {"holders": silent})
        freed = sum(_free(connection, table, gone) for table in _HELD)
    if freed:
        log.warning("Freed %d leases of workers that died or fell silent.", freed)
    return freed


def forget_old(database: Database) -> None:
    with database.read() as connection:
        is_old = heartbeats.c.due_at < now(connection)
        if not connection.scalar(select(exists().where(is_old))):
            return
    with database.write() as connection:
        connection.execute(heartbeats.delete().where(is_old))


def _free(connection: Connection, table: Table, gone: list[str]) -> int:
    lost = select(*table.primary_key).where(
        _HELD[table], table.c.holder.in_(gone) | _IS_SILENT[table]
    )
    unlocked = lost.with_for_update(of=table, skip_locked=True).correlate(None)
    update = table.update().where(tuple_(*table.primary_key).in_(unlocked))
    freed = update.values(holder=None, due_at=MOMENT, **_FREED[table])
    return connection.execute(freed, {"moment": now(connection)}).rowcount
