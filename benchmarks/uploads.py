"""Measuring uploads and queries, on a service that is running."""

import statistics
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from threading import Barrier
from typing import Any

import httpx
import psutil

from benchmarks.jobs import timed
from tests.support.needs import CASES
from tests.support.servers import until
from tests.support.site import children

_BIRTH = {"born": "1990-05-12 14:30", "tz": "Asia/Shanghai", "sex": "male"}


@dataclass(frozen=True)
class Flood:
    accepted: int
    turned_away: int
    peak_megabytes: float
    """Of the web server with its readers."""
    most_readers: int
    slowest_list_s: float


def small_upload_s(site: Any, rounds: int = 21) -> tuple[float, float]:
    """The medians of a six-row upload from its request to `done`, and of a request for a chart."""
    content = (CASES / "intake" / "clean.csv").read_bytes()
    with site.client() as api:

        def upload() -> None:
            job = api.post("/api/jobs", files={"file": content}).raise_for_status()
            until(lambda: api.get(job.headers["location"]).json()["state"] == "done", every_s=0.004)

        def chart() -> None:
            api.post("/api/chart", json=_BIRTH).raise_for_status()

        pairs = [(timed(upload)[0], timed(chart)[0]) for _ in range(rounds)]
    uploads, charts = zip(*pairs, strict=True)
    return statistics.median(uploads), statistics.median(charts)


def flood(site: Any, serving: psutil.Process, file: Path, uploads: int = 300) -> Flood:
    """Upload a file many times at once, and wait for every job. `serving` is `site.serve()`'s."""
    web = next(iter(children(serving, "web")), serving)
    peak, readers, slowest_s = 0, 0, 0.0
    # In a process apart: beside 300 threads, this one's requests would wait for its own GIL.
    with site.client() as api, ProcessPoolExecutor(1, get_context("spawn")) as crowd:
        sent = crowd.submit(_upload_at_once, site.url, site.token, file, uploads)
        while not sent.done():
            slowest_s = max(slowest_s, timed(lambda: api.get("/api/jobs").raise_for_status())[0])
            sizes = [web.memory_info().rss]
            for child in web.children():
                with suppress(psutil.Error):
                    if "reader_process" in " ".join(child.cmdline()):
                        sizes.append(child.memory_info().rss)
            peak, readers = max(peak, sum(sizes)), max(readers, len(sizes) - 1)
            time.sleep(0.05)
    accepted, busy = sent.result()
    done = "SELECT id FROM jobs WHERE state = 'done' AND computed + refused = rows"
    until(lambda: {row[0] for row in site.sql(done)} >= set(accepted), 600, every_s=0.5)
    return Flood(len(accepted), busy, peak / 1e6, readers, slowest_s)


def _upload_at_once(url: str, token: str, file: Path, uploads: int) -> tuple[list[str], int]:
    """The ids of the jobs that were accepted, and how many uploads were told to come back."""
    content, start = file.read_bytes(), Barrier(uploads)
    with (
        httpx.Client(
            base_url=url,
            headers={"Authorization": f"Bearer {token}"},
            timeout=300,
            trust_env=False,
            limits=httpx.Limits(max_connections=None),
        ) as client,
        ThreadPoolExecutor(uploads) as pool,
    ):

        def upload(_number: int) -> httpx.Response:
            start.wait()
            return client.post("/api/jobs", files={"file": (file.name, content)})

        answers = list(pool.map(upload, range(uploads)))
    accepted = [answer.json()["id"] for answer in answers if answer.status_code == 202]
    busy = sum(a.status_code == 503 and "retry-after" in a.headers for a in answers)
    if len(accepted) + busy != uploads:
        raise SystemExit(f"Uploads got the statuses {sorted({a.status_code for a in answers})}.")
    return accepted, busy


def query_s(site: Any, job_id: str, view: str = "chart_results", rounds: int = 21) -> float:
    """The median time to read one job's rows from a view. Take it alone and beside a large job."""
    query = f"SELECT * FROM {view} WHERE job_id = :id"
    return statistics.median(timed(lambda: site.sql(query, id=job_id))[0] for _ in range(rounds))
