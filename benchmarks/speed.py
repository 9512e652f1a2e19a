"""`make bench`: every speed figure, each as a ratio to a peer measured in the same run."""

import os
import platform
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

import lichun
from benchmarks import feeds, peers
from benchmarks.births import births, write_chinese, write_clean
from benchmarks.jobs import job_seconds, peak_megabytes, raw_load_rate, settle, timed
from tests.support.needs import program
from tests.support.servers import Postgres, Redis, postgres_programs
from tests.support.site import LICHUN, Site

ROUNDS = 3


class Report:
    def __init__(self) -> None:
        self.missed = 0
        print("| measure | result | against | ratio | goal |\n|---|---|---|---|---|")

    def row(self, measure: str, result: str, against: str = "", *verdict: str) -> None:
        print("|", " | ".join([measure, result, against, *(verdict or ("", ""))]), "|", flush=True)

    def ratio(self, measure: str, result: str, against: str, ratio: float, goal: str) -> None:
        bound = float(goal[2:])
        is_met = ratio >= bound if goal[0] == "≥" else ratio <= bound
        self.missed += not is_met
        self.row(measure, result, against, f"{ratio:.2f}", goal + ("" if is_met else " MISSED"))

    def rate(self, measure: str, rate: float, against: str, other: float, goal: str) -> None:
        self.ratio(measure, per_second(rate), against, rate / other, goal)


def per_second(rate: float) -> str:
    return f"{float(f'{rate:.3g}'):,.0f} /s"


def in_memory(report: Report, frame: pl.DataFrame) -> float:
    """Returns sxtwl's rate."""
    ordered = frame["born"].sort().to_list()
    peer = median(peers.sxtwl_rate(ordered) for _ in range(ROUNDS))
    report.row("sxtwl, sorted, in memory", per_second(peer))
    report.row("lunar-python, the first 1,000", per_second(peers.lunar_python_rate(ordered[:1000])))
    born, longitude = frame["born"].to_numpy(), frame["longitude"].to_numpy()
    tz, sex = (frame[name].to_numpy().astype(str) for name in ("tz", "sex"))
    seconds = [
        timed(lambda: lichun.charts(born, tz, longitude=longitude, sex=sex))[0]
        for _ in range(1 + ROUNDS)
    ]
    report.rate("`lichun.charts`", frame.height / median(seconds[1:]), "sxtwl", peer, "≥ 10")
    return peer


def job_rate(site: Any, file: Path, rows: int) -> tuple[float, str]:
    seconds, job_ids = zip(*(job_seconds(site, file) for _ in range(ROUNDS)), strict=True)
    return rows / median(seconds), job_ids[-1]


def export_rate(site: Any, job_id: str, rows: int) -> float:
    command = ("jobs", "export", job_id, "-o", site.folder / "export.csv")
    return rows / median(timed(lambda: site.run(*command))[0] for _ in range(ROUNDS))


def on_sqlite(report: Report, folder: Path, files: dict[str, Path], rows: int, peer: float) -> None:
    with Site(folder) as site:
        report.row("first feed, from an empty home", f"{timed(site.serve)[0]:.1f} s")
        settle(site)
        small_mb, large_mb = (peak_megabytes(site, files[name]) for name in ("tenth", "clean"))
        rate, job_id = job_rate(site, files["clean"], rows)
        report.rate("job on SQLite", rate, "sxtwl", peer, "≥ 1")
        report.row("raw load into SQLite (the limit)", per_second(raw_load_rate(site, job_id)))
        chinese = job_rate(site, files["chinese"], rows)[0]
        report.rate("job from GB18030", chinese, "the clean file", rate, "≥ 0.5")
        report.rate(
            "CSV export from SQLite", export_rate(site, job_id, rows), "the job", rate, "≥ 1"
        )
        tenth = job_rate(site, files["tenth"], rows // 10)[0]
        against = "a tenth of the rows"
        report.ratio("time a row", f"{1e6 / rate:.1f} µs", against, tenth / rate, "≤ 1.3")
        peak = f"{large_mb:.0f} MB"
        report.ratio("peak memory of any process", peak, against, large_mb / small_mb, "≤ 1.3")
        report.ratio("the same", peak, "500 MB", large_mb / 500, "≤ 1")
        cached, constant = feeds.cached_and_constant_rates(site)
        report.rate("cached feed", cached, "a constant response", constant, "≥ 0.7")
        p99_ms = feeds.p99_during_a_job_ms(site, files["clean"])
        report.ratio("feed p99 during the job", f"{p99_ms:.1f} ms", "100 ms", p99_ms / 100, "≤ 1")


def on_postgres(report: Report, folder: Path, file: Path, rows: int, peer: float) -> None:
    if not (postgres_programs() and program("redis-server")):
        report.row("job on Redis and Postgres", "not run: they are not installed")
        return
    with Postgres() as postgres, Redis() as redis:
        urls = {"database_url": postgres.new_database(), "broker_url": redis.url}
        with Site(folder, **urls) as site:
            site.serve()
            settle(site)
            rate, job_id = job_rate(site, file, rows)
            report.rate("job on Redis and Postgres", rate, "sxtwl", peer, "≥ 0.7")
            report.row(
                "raw COPY into Postgres (the limit)", per_second(raw_load_rate(site, job_id))
            )
            exported = export_rate(site, job_id, rows)
            report.rate("CSV export from Postgres", exported, "the job", rate, "≥ 1")


def start_up(report: Report) -> None:
    commands: dict[str, list[Any]] = {
        "imports": [sys.executable, "-c", "import numpy, skyfield.api, typer"],
        "`lichun terms 2026`": [LICHUN, "terms", "2026"],
        "`lichun chart …`": [
            LICHUN,
            "chart",
            "1990-05-12 14:30",
            "--tz=Asia/Shanghai",
            "--sex=male",
        ],
    }

    def seconds(command: list[Any]) -> float:
        return timed(lambda: subprocess.run(command, capture_output=True, check=True))[0]

    rounds = [list(map(seconds, commands.values())) for _ in range(15)]
    imports_s, *others_s = map(median, zip(*rounds, strict=True))
    for name, ours_s in zip(list(commands)[1:], others_s, strict=True):
        against = "importing NumPy, Skyfield and Typer"
        report.ratio(name, f"{ours_s * 1000:.0f} ms", against, ours_s / imports_s, "≤ 1.5")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    print(f"{rows:,} births; {os.cpu_count()} cores; Python {platform.python_version()}\n")
    frame, report = births(rows), Report()
    peer = in_memory(report, frame)
    with TemporaryDirectory() as name:
        folder = Path(name)
        files = {
            "clean": write_clean(frame, folder / "clean.csv"),
            "tenth": write_clean(frame.head(rows // 10), folder / "tenth.csv"),
            "chinese": write_chinese(frame, folder / "chinese.csv"),
        }
        on_sqlite(report, folder, files, rows, peer)
        on_postgres(report, folder, files["clean"], rows, peer)
    start_up(report)
    print(f"\nGoals missed: {report.missed}")


if __name__ == "__main__":
    main()
