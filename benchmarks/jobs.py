"""Measuring jobs through the `lichun` command, on a service that is running."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from lichun.sheets.chunks import CHUNK_ROWS
from lichun.store import jobs, sky_years, tables
from lichun.store.bulk import prepare_load, read_frame
from tests.support.servers import until


def timed(action: Callable[[], Any]) -> tuple[float, Any]:
    started_s = time.perf_counter()
    result = action()
    return time.perf_counter() - started_s, result


def settle(site: Any) -> None:
    """Wait until the workers have stored every year, and so are idle."""
    until(lambda: not sky_years.missing(site.database, sky_years.ALL_YEARS), 300, every_s=0.5)


def job_rate(site: Any, file: Path) -> float:
    seconds, job_id = timed(lambda: site.submit(file, "--wait"))
    job = jobs.get(site.database, job_id)
    stored = site.sql("SELECT count(*) FROM charts WHERE job_number = :n", n=job.number)
    if stored != [(job.rows,)] or job.refused:
        raise SystemExit(f"The job stored {stored} of {job.rows} rows, and refused {job.refused}.")
    return job.rows / seconds


def export_rate(site: Any) -> float:
    job, out = jobs.newest(site.database)[0], site.folder / "export.csv"
    seconds, _ = timed(lambda: site.run("jobs", "export", job.id, "-o", out))
    out.unlink()
    return job.rows / seconds


def peak_megabytes(site: Any, file: Path) -> float:
    """The most that any one process holds, from submit to the end of a CSV export."""
    submit = site.start("jobs", "submit", file, "-o", site.folder / "peak.csv")
    peak = 0
    while submit.poll() is None:
        for process in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                if "postgres" not in process.name():
                    peak = max(peak, process.memory_info().rss)
        time.sleep(0.02)
    return peak / 1e6


def raw_load_rate(site: Any) -> float:
    """The database's own limit: a job's rows loaded again, ready-made, a chunk to a transaction."""
    database, charts = site.database, tables.charts
    job = jobs.newest(database)[0]
    seconds = 0.0
    for first in range(0, job.rows + 2, CHUNK_ROWS):
        rows = (
            charts.c.job_number == job.number,
            charts.c.row_no.between(first, first + CHUNK_ROWS - 1),
        )
        with database.read() as connection:
            frame = read_frame(connection, list(charts.c)[1:], *rows)
        load = prepare_load(database.engine, charts, frame.with_columns(job_number=2**30))
        started_s = time.perf_counter()
        with database.write() as connection:
            load(connection)
        seconds += time.perf_counter() - started_s
    site.sql("DELETE FROM charts WHERE job_number = :n", n=2**30)
    return job.rows / seconds
