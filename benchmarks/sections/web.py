"""The web server: feeds and uploads."""

from benchmarks import feeds as feed_measures
from benchmarks.bench import Bench
from benchmarks.jobs import timed
from benchmarks.report import Report, duration, megabytes, per_second
from benchmarks.uploads import flood, small_upload_s
from tests.support.site import Site


def first_feed(bench: Bench, report: Report) -> None:
    with Site(bench.new_folder()) as site:
        report.row("first feed, from an empty home (one run)", duration(timed(site.serve)[0]))


def cached_feed(bench: Bench, report: Report) -> None:
    site = bench.embedded.site
    cached, constant = feed_measures.cached_and_constant_rates(site)
    report.compare("cached feed", [cached], "a constant response", [constant], per_second, "≥ 0.7")
    waits = [feed_measures.p99_during_a_job_ms(site, bench.file()) for _ in range(bench.rounds)]
    report.limit("feed p99 during a job", [wait_ms / 1000 for wait_ms in waits], 0.1, duration)


def uncached_feed(bench: Bench, report: Report) -> None:
    rounds = feed_measures.uncached_and_hebcal_rates(bench.embedded.site, bench.rounds)
    ours, hebcal = zip(*rounds, strict=True)
    report.compare("uncached feed, in events", ours, "hebcal in process", hebcal, per_second, "≥ 2")


def small_upload(bench: Bench, report: Report) -> None:
    rounds = [small_upload_s(bench.embedded.site) for _ in range(bench.rounds)]
    upload, chart = zip(*rounds, strict=True)
    measure, against = "six-row upload, until `done`", "a request for one chart"
    report.compare(measure, upload, against, chart, duration, "≤ 10", or_under=0.1)


def upload_flood(bench: Bench, report: Report) -> None:
    # Just too large to be read without a reader process.
    result = flood(bench.embedded.site, bench.embedded.serve, bench.file(rows=6_000))
    outcome = f"{result.accepted} accepted and done, {result.turned_away} told to come back"
    report.row("300 uploads of 6,000 rows at once (one run)", outcome)
    report.limit(
        "the web server and its readers meanwhile", [result.peak_megabytes], 1e3, megabytes
    )
    report.limit("the slowest job list meanwhile", [result.slowest_list_s], 2, duration)
