"""`make bench`: every speed figure, each as a ratio to a peer measured in the same run."""

import os
import platform
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

import lichun
from benchmarks import feeds, peers
from benchmarks.births import births, write_chinese, write_clean
from benchmarks.jobs import export_rate, job_rate, peak_megabytes, raw_load_rate, settle, timed
from tests.support.needs import program
from tests.support.servers import Postgres, Redis, postgres_programs
from tests.support.site import LICHUN, Site

ROUNDS = 5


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

    def against_sxtwl(self, measure: str, rate: float, peer: float, goal: str) -> None:
        self.rate(measure, rate, f"sxtwl, {per_second(peer)}", peer, goal)


def per_second(rate: float) -> str:
    return f"{float(f'{rate:.3g}'):,.0f} /s"


def beside_sxtwl(ordered: list[datetime], rate: Callable[[], float]) -> tuple[float, float]:
    """Our rate and sxtwl's. They take turns, since a shared machine's speed drifts."""
    rounds = [(rate(), peers.sxtwl_rate(ordered)) for _ in range(ROUNDS)]
    ours, theirs = map(median, zip(*rounds, strict=True))
    return ours, theirs


def in_memory(report: Report, frame: pl.DataFrame, ordered: list[datetime]) -> None:
    born, longitude = frame["born"].to_numpy(), frame["longitude"].to_numpy()
    tz, sex = (frame[name].to_numpy().astype(str) for name in ("tz", "sex"))

    def rate() -> float:
        return len(born) / timed(lambda: lichun.charts(born, tz, longitude=longitude, sex=sex))[0]

    rate()
    report.against_sxtwl("`lichun.charts`", *beside_sxtwl(ordered, rate), "≥ 20")
    report.row("lunar-python, the first 1,000", per_second(peers.lunar_python_rate(ordered[:1000])))


def typical(rate: Callable[[], float]) -> float:
    return median(rate() for _ in range(ROUNDS))


def job_and_export(
    report: Report, site: Any, file: Path, ordered: list[datetime], kind: str, goal: str
) -> float:
    """Returns the job's rate."""
    rate, peer = beside_sxtwl(ordered, lambda: job_rate(site, file))
    report.against_sxtwl(f"job on {kind}", rate, peer, goal)
    report.row(f"raw load into {kind} (the limit)", per_second(raw_load_rate(site)))
    report.rate(
        f"CSV export from {kind}", typical(lambda: export_rate(site)), "the job", rate, "≥ 1"
    )
    return rate


def on_sqlite(
    report: Report, folder: Path, files: dict[str, Path], ordered: list[datetime]
) -> None:
    with Site(folder) as site:
        report.row("first feed, from an empty home", f"{timed(site.serve)[0]:.1f} s")
        settle(site)
        small_mb, large_mb = (peak_megabytes(site, files[name]) for name in ("tenth", "clean"))
        rate = job_and_export(report, site, files["clean"], ordered, "SQLite", "≥ 1")
        chinese = typical(lambda: job_rate(site, files["chinese"]))
        report.rate("job from GB18030", chinese, "the clean file", rate, "≥ 0.5")
        tenth = typical(lambda: job_rate(site, files["tenth"]))
        against = "a tenth of the rows"
        report.ratio("time a row", f"{1e6 / rate:.1f} µs", against, tenth / rate, "≤ 1.3")
        peak = f"{large_mb:.0f} MB"
        report.ratio("peak memory of any process", peak, against, large_mb / small_mb, "≤ 1.3")
        report.ratio("the same", peak, "500 MB", large_mb / 500, "≤ 1")
        cached, constant = feeds.cached_and_constant_rates(site)
        report.rate("cached feed", cached, "a constant response", constant, "≥ 0.7")
        report.row("uncached feed", per_second(feeds.uncached_rate(site)))
        p99_ms = feeds.p99_during_a_job_ms(site, files["clean"])
        report.ratio("feed p99 during the job", f"{p99_ms:.1f} ms", "100 ms", p99_ms / 100, "≤ 1")


def on_postgres(report: Report, folder: Path, file: Path, ordered: list[datetime]) -> None:
    if not (postgres_programs() and program("redis-server")):
        report.row("job on Postgres", "not run: Postgres or Redis is not installed")
        return
    with Postgres() as postgres, Redis() as redis:
        urls = {"database_url": postgres.new_database(), "broker_url": redis.url}
        with Site(folder, **urls) as site:
            site.serve()
            settle(site)
            job_and_export(report, site, file, ordered, "Postgres", "≥ 0.7")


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
    ordered = frame["born"].sort().to_list()
    in_memory(report, frame, ordered)
    with TemporaryDirectory() as name:
        folder = Path(name)
        files = {
            "clean": write_clean(frame, folder / "clean.csv"),
            "tenth": write_clean(frame.head(rows // 10), folder / "tenth.csv"),
            "chinese": write_chinese(frame, folder / "chinese.csv"),
        }
        on_sqlite(report, folder, files, ordered)
        on_postgres(report, folder, files["clean"], ordered)
    start_up(report)
    print(f"\nGoals missed: {report.missed}")


if __name__ == "__main__":
    main()
