"""The slower exports, of a tenth of the rows."""

from functools import partial

from benchmarks.bench import Bench
from benchmarks.details import details_seconds
from benchmarks.jobs import export_s, run_job
from benchmarks.report import Report, duration


def exports(bench: Bench, report: Report) -> None:
    site = bench.embedded.site
    job = run_job(site, bench.file(rows=bench.rows // 10))[1]
    csv, xlsx = bench.in_turns(
        csv=partial(export_s, site, job, "csv"), xlsx=partial(export_s, site, job, "xlsx")
    ).values()
    report.compare(f"xlsx export of {job.rows:,} rows", xlsx, "CSV", csv, duration, "≤ 4")
    # The first round fills the caches.
    rounds = [details_seconds(site, job.id) for _ in range(bench.rounds + 1)][1:]
    every, released = zip(*rounds, strict=True)
    against = "the first release's columns"
    report.compare("`--details` export", every, against, released, duration, "≤ 2")
