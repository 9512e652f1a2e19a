"""How much longer a job takes when one of its two workers is killed."""

import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.births import births, write_clean
from tests.support.deployments import Embedded, Production
from tests.support.servers import until


def killed_worker_ratio(kind: Any, rows: int = 1_000_000, runs: int = 3) -> tuple[float, float]:
    """The ratio of the median times, from `jobs submit` to done, and the undisturbed seconds."""
    with TemporaryDirectory() as folder, kind(Path(folder)) as deployment:
        file = write_clean(births(rows), Path(folder, "births.csv"))
        _seconds(deployment, file, kill=False)
        pairs = [[_seconds(deployment, file, kill) for kill in (False, True)] for _ in range(runs)]
    undisturbed_s, killed_s = map(median, zip(*pairs, strict=True))
    return killed_s / undisturbed_s, undisturbed_s


def _seconds(deployment: Any, file: Path, kill: bool) -> float:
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


if __name__ == "__main__":
    for each in (Embedded, Production):
        ratio, seconds = killed_worker_ratio(each)
        print(f"{each.__name__}: {ratio:.2f} times as long as {seconds:.1f} s")
