"""Jobs from Python, through the database that the settings name."""

import os
import time
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

import polars as pl

from lichun.errors import LichunError
from lichun.jobs.export import check_done, contents_of
from lichun.jobs.options import JobOptions
from lichun.jobs.result_frames import job_frames
from lichun.jobs.saving import save
from lichun.jobs.sources import read_source
from lichun.jobs.submission import ROWS_NAME, store_job
from lichun.settings import Settings, load_settings
from lichun.store import jobs
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from lichun.texts import text

_FIRST_POLL_S, _LAST_POLL_S = 0.005, 0.2


class StillRunningError(LichunError, TimeoutError):
    """The wait is over, and the job goes on."""


class Job:
    """A stored job. Its state and counts are as of the last call of one of its methods."""

    def __init__(self, database: Database, stored: jobs.Job) -> None:
        self._database = database
        self._take(stored)

    def refresh(self) -> Self:
        self._take(jobs.get(self._database, self.id))
        return self

    def wait(self, timeout: float | None = None) -> Self:
        """Until it is done. Raises `LichunError` if it stops, or `TimeoutError` after `timeout`."""
        started_s, pause_s = time.monotonic(), _FIRST_POLL_S
        while self.refresh()._stored.is_active:
            if timeout is not None and time.monotonic() - started_s >= timeout:
                raise StillRunningError(
                    text(
                        "jobs.still_running",
                        "Job {id} is not done after {seconds:g} s: wait again, "
                        "and check that a worker is running.",
                        id=self.id,
                        seconds=timeout,
                    )
                )
            time.sleep(pause_s)
            pause_s = min(pause_s * 1.5, _LAST_POLL_S)
        if self.state != jobs.State.DONE:
            raise LichunError(how_it_stopped(self._stored))
        return self

    def results(
        self, details: bool = False, lang: str | None = None, *, readable: bool = False
    ) -> pl.DataFrame:
        """The rows of a job that is done, with an export's columns."""
        check_done(job := self.refresh()._stored)
        return pl.concat(job_frames(self._database, job, contents_of(job, details, lang, readable)))

    def export(
        self,
        path: str | os.PathLike[str],
        details: bool = False,
        lang: str | None = None,
        *,
        readable: bool = False,
    ) -> None:
        """Save a job that is done as .csv, .xlsx, .jsonl or .parquet.

        `readable` gives headers, warnings and causes in words, in `lang` or the job's language.
        """
        save(self._database, self.refresh()._stored, Path(path), details, lang, readable)

    def cancel(self) -> None:
        self._take(jobs.cancel(self._database, self.id))

    def retry(self) -> None:
        self._take(jobs.retry(self._database, self.id))

    def delete(self) -> None:
        jobs.delete(self._database, self.id)

    def __repr__(self) -> str:
        return f"<Job {self.id}: {self.state}, {self.computed + self.refused} of {self.rows} rows>"

    def _take(self, stored: jobs.Job) -> None:
        self._stored = stored
        self.id, self.state, self.error = stored.id, stored.state, stored.error
        self.rows, self.computed, self.refused = stored.rows, stored.computed, stored.refused


def submit(source: Any, **options: Any) -> Job:
    """Store births as a job for the service's workers.

    `source` is a path, a list of dicts, or a Polars or pandas frame. The options are the flags of
    `lichun jobs submit`. If either is refused, nothing is stored.
    """
    checked = JobOptions.of(options)
    name = Path(source).name if isinstance(source, str | os.PathLike) else ROWS_NAME
    with read_source(source, checked) as intake:
        database = _database()
        return Job(database, store_job(database, intake, name, checked))


def get(job_id: str) -> Job:
    """A job, however it was submitted."""
    database = _database()
    return Job(database, jobs.get(database, str(job_id)))


def how_it_stopped(job: jobs.Job) -> str:
    state, cause = jobs.STATE_NAMES[job.state], f" {job.error}" if job.error else ""
    return text("jobs.stopped", "Job {id} is {state}.{cause}", id=job.id, state=state, cause=cause)


def _database() -> Database:
    return ensure_current(_pool(load_settings(), os.getpid()))


@lru_cache(maxsize=4)
def _pool(settings: Settings, _process: int) -> Database:
    """One for each process: a forked one must not share its parent's connections."""
    return Database.of(settings)
