"""Measuring jobs through the `lichun` command, on a service that is running."""

import os
import secrets
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import psutil

from lichun.jobs.submission import store_failure
from lichun.store import jobs, leases, tables
from lichun.store.bulk import prepare_load, read_frame

T = TypeVar("T")


def timed(action: Callable[[], T]) -> tuple[float, T]:
    started_s = time.perf_counter()
    result = action()
    return time.perf_counter() - started_s, result


def run_job(site: Any, file: Path, *flags: str, refused: int = 0) -> tuple[float, jobs.Job]:
    """The seconds that `jobs submit --wait` takes, and the job, whose rows are then counted."""
    status = 3 if refused else 0
    seconds, job_id = timed(lambda: site.submit(file, "--wait", *flags, status=status))
    job = jobs.get(site.database, job_id)
    stored = site.sql("SELECT count(*) FROM charts WHERE job_number = :n", n=job.number)
    if stored != [(job.rows,)] or job.refused != refused:
        raise RuntimeError(f"A job stored {stored} of {job.rows} rows, and refused {job.refused}.")
    return seconds, job


def processor_seconds(deployment: Any, file: Path) -> dict[str, float]:
    """What one job takes of the processor: in the command, in the workers, and in Postgres.

    "idle" is the time of all the machine's cores that nothing used meanwhile.
    """

    def of_family(process: psutil.Process) -> float:
        total_s = 0.0
        for member in (process, *process.children()):
            with suppress(psutil.NoSuchProcess):
                total_s += sum(member.cpu_times()[:4])
        return total_s

    def so_far() -> dict[str, float]:
        used = {"the command": sum(os.times()[2:4])}
        used["the workers"] = sum(map(of_family, deployment.supervisors()))
        if postgres := getattr(deployment, "postgres", None):
            used["Postgres"] = of_family(psutil.Process(postgres.process.pid))
        machine = psutil.cpu_times()
        return used | {"idle": machine.idle + getattr(machine, "iowait", 0)}

    before = so_far()
    deployment.site.submit(file, "--wait")
    return {part: seconds - before[part] for part, seconds in so_far().items()}


def export_s(site: Any, job: jobs.Job, ending: str = "csv", *flags: str) -> float:
    out = site.folder / f"export.{ending}"
    seconds, _ = timed(lambda: site.run("jobs", "export", job.id, "-o", out, *flags))
    out.unlink()
    return seconds


def with_peak_megabytes(serving: psutil.Process, action: Callable[[], T]) -> tuple[T, float]:
    """With the most that any one process held meanwhile, of the service's or the commands'."""
    us, peak = psutil.Process(), 0
    ours = us.cmdline()
    others = set(us.children(recursive=True)) - set(serving.children(recursive=True))
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(action)
        while not running.done():
            processes = set(us.children(recursive=True)) - others
            # Listing the processes costs far more than asking for their sizes.
            for _ in range(5):
                for process in processes:
                    with suppress(psutil.Error):
                        # Until it runs its own program, a new process has all our memory.
                        if process.cmdline() not in (ours, []):
                            peak = max(peak, process.memory_info().rss)
                time.sleep(0.04)
    return running.result(), peak / 1e6


class RawLoad:
    """The database's own limit: a job's rows loaded again, ready-made, a chunk to a transaction."""

    def __init__(self, site: Any, job: jobs.Job) -> None:
        self._database, charts = site.database, tables.charts
        with self._database.read() as connection:
            self._frames = [
                read_frame(
                    connection,
                    list(charts.c)[1:],
                    charts.c.job_number == job.number,
                    charts.c.row_no.between(first, last),
                )
                for _, first, last in leases.spans(self._database, job)
            ]

    def seconds(self) -> float:
        # Under a new job's number the rows go to the table's end, as that job's would.
        number = store_failure(self._database, secrets.token_hex(8), "A raw load.").number
        total_s = 0.0
        for frame in self._frames:
            rows = frame.with_columns(job_number=number)
            load = prepare_load(self._database.engine, tables.charts, rows)
            started_s = time.perf_counter()
            with self._database.write() as connection:
                load(connection)
            total_s += time.perf_counter() - started_s
        return total_s
