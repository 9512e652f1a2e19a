"""`make bench`: every speed figure, each beside a peer or a limit measured in the same run."""

import compileall
import os
import platform
import sys
import time
import traceback
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from benchmarks.report import Report
from benchmarks.sections import exports, jobs, library, web

_IN_ORDER: list[Callable[[Bench, Report], None]] = [
    *(library.charts, library.start_up, web.first_feed, jobs.postgres, jobs.scale),
    # These share one `lichun serve`, which those above need not run beside.
    *(jobs.sqlite, jobs.files, exports.exports, web.cached_feed, web.uncached_feed),
    *(web.small_upload, web.upload_flood, jobs.killed_worker),
]
SECTIONS = {section.__name__.replace("_", "-"): section for section in _IN_ORDER}


def main(arguments: list[str] | None = None) -> int:
    """Returns 1 if a section could not run. A missed goal is printed, and is no error."""
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=5)
    given = parser.parse_args(arguments)
    print(
        f"{given.rows:,} births; the median of {given.rounds} rounds; "
        f"{os.cpu_count()} cores; Python {platform.python_version()}\n"
    )
    # As an installation does. With PYTHONDONTWRITEBYTECODE, every command would compile them anew.
    for package in ("lichun", "worker", "feeds", "service"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    report, took = Report(), []
    with TemporaryDirectory() as folder, Bench(Path(folder), given.rows, given.rounds) as bench:
        for name in filter(given.only.__contains__, SECTIONS):
            started_s = time.monotonic()
            try:
                SECTIONS[name](bench, report)
            # A test helper that misses a program skips, and that is no `Exception`.
            except BaseException as error:
                if isinstance(error, KeyboardInterrupt):
                    raise
                traceback.print_exc()
                report.not_run.append(f"{name}: {error!r}")
            took.append(f"{name} {time.monotonic() - started_s:.0f}")
    report.summarise()
    print(f"\nSeconds taken: {', '.join(took)}")
    return int(bool(report.not_run))


if __name__ == "__main__":
    sys.exit(main())
