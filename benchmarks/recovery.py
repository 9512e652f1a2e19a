"""Timing a job with or without one of its two workers killed, and how soon lost work moves on."""

import time
from pathlib import Path
from typing import Any

from tests.support.servers import until


def job_seconds(deployment: Any, file: Path, kill: bool) -> float:
    """From `jobs submit` to done. The kill comes as soon as a worker holds a chunk."""
    deployment.wait_for_both_workers()
    newest = "SELECT id FROM jobs ORDER BY number DESC LIMIT 1"
    before, started_s = deployment.site.sql(newest), time.monotonic()
    submitter = deployment.site.start("jobs", "submit", file)
    [(job_id,)] = until(lambda: (now := deployment.site.sql(newest)) != before and now)
    if kill:
        worker = deployment.busy_worker(job_id)
        assert worker, "the job was over before a worker could be killed"
        deployment.kill_worker(worker)
    assert deployment.wait_until_over(job_id).state == "done"
    took_s = time.monotonic() - started_s
    submitter.wait()
    return took_s


def takeover_seconds(deployment: Any, file: Path) -> float:
    """From a worker's falling silent until another holds its chunk.

    It is frozen and not killed, so that nobody can tell it from one whose machine has vanished.
    """
    deployment.wait_for_both_workers()
    site = deployment.site
    job_id = site.submit(file)
    worker = deployment.busy_worker(job_id)
    assert worker, "the job was over before a worker could be frozen"
    worker.suspend()
    frozen_s = time.monotonic()
    waiting = (
        "SELECT 1 FROM chunks WHERE job_number = :number "
        "AND (state = 'pending' AND attempts > 0 OR state = 'running' AND holder LIKE :holder)"
    )
    values = {"number": deployment.job(job_id).number, "holder": f"% {worker.pid} %"}
    until(lambda: not site.sql(waiting, **values), what="the chunk to move on", every_s=0.05)
    took_s = time.monotonic() - frozen_s
    worker.resume()
    assert deployment.wait_until_over(job_id).state == "done"
    return took_s
