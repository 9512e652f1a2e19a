"""How many workers to run, and whether any runs on this home folder's embedded broker."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager

from lichun.settings import Settings
from service.processes.supervisor import Child

# Past this, workers would only queue for SQLite's one write lock, or fill Postgres's connections.
_MAX_DEFAULT_WORKERS = 4


@contextmanager
def workers(settings: Settings, count: int | None, quiet: bool = False) -> Iterator[list[Child]]:
    """Children to supervise. Until the block ends, `any_running` is true."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = count or min(cores or 1, _MAX_DEFAULT_WORKERS)
    with settings.in_home("workers.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_SH)
        yield [Child("worker", quiet=quiet) for _ in range(count)]


def any_running(settings: Settings) -> bool:
    """The system drops a lock with its process, so this holds after a crash too."""
    with settings.in_home("workers.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False
