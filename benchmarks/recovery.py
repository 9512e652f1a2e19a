"""Timing a job, with or without one of its two workers killed."""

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
