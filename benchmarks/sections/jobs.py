"""Whole jobs: against sxtwl, against the clean file, at other sizes, and with a worker killed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import births, recovery
from benchmarks.bench import Bench
from benchmarks.jobs import RawLoad, export_s, processor_seconds, run_job, with_peak_megabytes
from benchmarks.report import Report, duration, megabytes, per_second
from benchmarks.uploads import query_s
from tests.support.deployments import Embedded, Production


def sqlite(bench: Bench, report: Report) -> None:
    _job_and_export(bench, report, bench.embedded, "SQLite", "≥ 1")


def postgres(bench: Bench, report: Report) -> None:
    with bench.deployment(Production) as deployment:
        site = deployment.site
        small = run_job(site, bench.file(rows=100))[1]
        alone = [query_s(site, small.id) for _ in range(bench.rounds)]
        run_job(site, bench.file(rows=bench.rows // 2))
        site.sql("ANALYZE")
        beside = [query_s(site, small.id) for _ in range(bench.rounds)]
        measure = f"100 rows by `job_id` on Postgres, beside {bench.rows // 2:,} others"
        report.compare(measure, beside, "alone", alone, duration, "≤ 10")
        _job_and_export(bench, report, deployment, "Redis and Postgres", "≥ 0.8")


def files(bench: Bench, report: Report) -> None:
    def job(file: Path, *flags: str, refused: int = 0) -> Callable[[], float]:
        return lambda: run_job(bench.embedded.site, file, *flags, refused=refused)[0]

    tenth = bench.rows // 10
    job(bench.file(rows=tenth))()
    times = bench.in_turns(
        places=job(bench.file(births.write_birthplaces)),
        local=job(bench.file(births.write_local), "--calendar=local"),
        clean=job(bench.file()),
        chinese=job(bench.file(births.write_chinese)),
        messy=job(bench.file(births.write_messy), refused=bench.rows // births.BAD_ROW_EVERY),
        tenth=job(bench.file(rows=tenth)),
    )
    for name, measure, goal in (
        ("chinese", "job from GB18030 with Chinese words", "≤ 2"),
        ("messy", "job from rows as people write them", "≤ 3"),
        ("places", "job with 5,000 birthplaces", "≤ 1.5"),
        ("local", "job in the `local` calendar over 300 zones", "≤ 2"),
    ):
        report.compare(measure, times[name], "the clean file", times["clean"], duration, goal)
    whole = [seconds / bench.rows for seconds in times["clean"]]
    part = [seconds / tenth for seconds in times["tenth"]]
    report.compare("time a row", whole, "a tenth of the rows", part, duration, "≤ 1.3")


def scale(bench: Bench, report: Report) -> None:
    """Once each and smallest first, on a new service, whose processes keep what they once took."""
    sizes = bench.rows // 10, bench.rows, bench.rows * 10
    with bench.deployment(Embedded) as deployment:

        def seconds_a_row(file: Path) -> float:
            seconds, job = run_job(deployment.site, file)
            export_s(deployment.site, job)
            return seconds / job.rows

        (_, tenth_mb), (whole_s, whole_mb), (tenfold_s, tenfold_mb) = [
            with_peak_megabytes(deployment.serve, partial(seconds_a_row, bench.file(rows=rows)))
            for rows in sizes
        ]
    tenth, whole, tenfold = (f"{rows:,} rows" for rows in sizes)
    measure = f"peak memory of any process at {whole} (one run)"
    report.compare(measure, [whole_mb], tenth, [tenth_mb], megabytes, "≤ 1.3")
    report.limit("the same", [whole_mb], 500, megabytes)
    measure = f"peak memory at {tenfold} (one run)"
    report.compare(measure, [tenfold_mb], whole, [whole_mb], megabytes, "≤ 1.2")
    measure = f"time a row at {tenfold} (one run)"
    report.compare(measure, [tenfold_s], whole, [whole_s], duration, "≤ 1.2")


def killed_worker(bench: Bench, report: Report) -> None:
    def compare(deployment: Any, kind: str) -> None:
        seconds = partial(recovery.job_seconds, deployment, bench.file())
        undisturbed, killed = bench.in_turns(
            undisturbed=partial(seconds, kill=False), killed=partial(seconds, kill=True)
        ).values()
        measure = f"job on {kind} with one of two workers killed"
        report.compare(measure, killed, "undisturbed", undisturbed, duration, "≤ 2.5")

    compare(bench.embedded, "SQLite")
    with bench.deployment(Production) as deployment:
        compare(deployment, "Redis and Postgres")
        waits = [recovery.takeover_seconds(deployment, bench.file()) for _ in range(bench.rounds)]
        report.limit("until a silent worker's chunk moves on", waits, 5, duration)


def _job_and_export(bench: Bench, report: Report, deployment: Any, kind: str, goal: str) -> None:
    site, file = deployment.site, bench.file()
    first = run_job(site, file)[1]
    raw_load = RawLoad(site, first)
    sxtwl, job, export, raw = bench.in_turns(
        sxtwl=bench.sxtwl.rate_on_two_processes,
        job=lambda: bench.rows / run_job(site, file)[0],
        export=lambda: bench.rows / export_s(site, first),
        raw=lambda: bench.rows / raw_load.seconds(),
    ).values()
    report.compare(f"job on {kind}", job, "sxtwl on two processes", sxtwl, per_second, goal)
    report.compare("its raw load (the limit)", raw, "the job", job, per_second)
    used = processor_seconds(deployment, file)
    idle_s = used.pop("idle")
    parts = ", ".join(f"{part} {duration(seconds)}" for part, seconds in used.items())
    report.row("its processor time (one run)", duration(sum(used.values())), parts)
    report.row("cores idle meanwhile", duration(idle_s))
    report.compare(f"CSV export on {kind}", export, "the job", job, per_second, "≥ 1")
