"""Jobs with no births in them, for tests of the store's own bookkeeping."""

from types import SimpleNamespace

from lichun.store import jobs, leases
from tests.support.jobs import LEASE


def bare_job(database, chunks=2, **columns):
    """Each chunk has three rows, from row 2 on, and the job's id and its own place as payload."""
    pieces = [
        SimpleNamespace(
            first_row_no=2 + 3 * seq,
            last_row_no=4 + 3 * seq,
            payload=f"{columns.get('id')} {seq}".encode(),
        )
        for seq in range(chunks)
    ]
    fields = {"name": "bare", "rows": 3 * chunks, "options": {}, "layout": {}}
    return jobs.create(database, pieces, **fields | columns)


def claim(database, holder="far-away 1 a", lease=LEASE):
    with database.write() as connection:
        return leases.claim(connection, lease, holder)


def finish(database, lease, computed=2, refused=1):
    with database.write() as connection:
        if not (is_stored := leases.finish(connection, lease, [], computed, refused)):
            connection.rollback()
    return is_stored
