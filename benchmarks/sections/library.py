"""What needs no service: `lichun.charts`, and the start of a command."""

import subprocess
import sys
from functools import partial
from typing import Any

import lichun
from benchmarks.bench import Bench
from benchmarks.jobs import timed
from benchmarks.peers import lunar_python_rate
from benchmarks.report import Report, duration, per_second
from tests.support.site import LICHUN


def charts(bench: Bench, report: Report) -> None:
    born, longitude = (bench.births[name].to_numpy() for name in ("born", "longitude"))
    tz, sex = (bench.births[name].to_numpy().astype(str) for name in ("tz", "sex"))

    def rate() -> float:
        return len(born) / timed(lambda: lichun.charts(born, tz, longitude=longitude, sex=sex))[0]

    rate()
    ours, sxtwl = bench.in_turns(ours=rate, sxtwl=bench.sxtwl.rate_on_one_core).values()
    report.compare("`lichun.charts`", ours, "sxtwl on one core", sxtwl, per_second, "≥ 20")
    first = bench.births["born"].sort().head(200).to_list()
    report.row("lunar-python, the first 200", per_second(lunar_python_rate(first)))


def start_up(bench: Bench, report: Report) -> None:
    def seconds(*command: Any) -> float:
        """The best of three, since so short a time is easily disturbed."""
        run = partial(subprocess.run, command, capture_output=True, check=True)
        return min(timed(run)[0] for _ in range(3))

    birth = ("1990-05-12 14:30", "--tz=Asia/Shanghai", "--sex=male")
    imports, terms, chart = bench.in_turns(
        imports=partial(seconds, sys.executable, "-c", "import numpy, skyfield.api, typer"),
        terms=partial(seconds, LICHUN, "terms", "2026"),
        chart=partial(seconds, LICHUN, "chart", *birth),
    ).values()
    against = "importing NumPy, Skyfield and Typer"
    report.compare("`lichun terms 2026`", terms, against, imports, duration, "≤ 1.5")
    report.compare("`lichun chart …`", chart, against, imports, duration, "≤ 1.5")
