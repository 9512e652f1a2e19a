"""Each fault strikes real processes in the middle of a job, which must then finish by itself."""

import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from benchmarks.births import births, write_clean
from lichun.settings import Settings
from lichun.sheets.intake import read_file
from lichun.sheets.options import ReadOptions
from lichun.store import jobs
from tests.support.deployments import Embedded, Production
from tests.support.jobs import INTAKE
from tests.support.needs import need, program
from tests.support.servers import postgres_programs, until
from worker.broker import WORK_TASK, Broker

ROWS = 600_000
FEED = "/feeds/terms-months.ics"


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return write_clean(births(ROWS), tmp_path_factory.mktemp("births") / "births.csv")


def deploy(kind, folder, file):
    with kind(folder, lease_seconds=3) as running:
        running.undisturbed = running.digest(running.site.submit(file, "--wait"))
        assert running.undisturbed[0] == ROWS
        yield running
        assert "1990-" not in running.site.log.read_text()


@pytest.fixture(scope="module")
def embedded(tmp_path_factory, file):
    yield from deploy(Embedded, tmp_path_factory.mktemp("embedded"), file)


@pytest.fixture(scope="module")
def production(tmp_path_factory, file):
    need(postgres_programs(), "Postgres")
    need(program("redis-server"), "Redis")
    yield from deploy(Production, tmp_path_factory.mktemp("production"), file)


@pytest.fixture(params=["embedded", "production"])
def deployment(request):
    return request.getfixturevalue(request.param)


def under_way(deployment, file):
    # Over HTTP the answer comes as the work starts; a command takes a while to exit.
    with deployment.site.client() as api:
        job_id = api.post("/api/jobs", files={"file": file.read_bytes()}).json()["id"]
    deployment.wait_until_under_way(job_id)
    return job_id


def assert_finishes_whole(deployment, job_id):
    job = deployment.wait_until_over(job_id)
    assert (job.state, job.computed) == ("done", ROWS), job.error
    assert deployment.digest(job_id) == deployment.undisturbed


@pytest.mark.parametrize(
    ("kind", "fault"),
    [(kind.__name__.lower(), fault) for kind in (Embedded, Production) for fault in kind.FAULTS],
)
def test_kills_and_restarts(request, file, kind, fault):
    deployment = request.getfixturevalue(kind)
    job_id = under_way(deployment, file)
    getattr(deployment, fault)()
    assert_finishes_whole(deployment, job_id)
    # The workers must also hear of the next job.
    small = deployment.site.submit(INTAKE / "clean.csv")
    assert deployment.wait_until_over(small).state == "done"


def test_with_redis_down_feeds_answer_and_a_submit_is_kept(production, file):
    site = production.site
    production.redis.stop()
    try:
        assert site.get(f"{FEED}?tz=Europe/Lisbon").status_code == 200
        down = until(lambda: site.get("/readyz").json().get("error"), what="/readyz to notice")
        assert down["parts"] == {"database": "ok", "broker": "down"}
        job_id = site.submit(file)
    finally:
        production.redis.start()
    assert_finishes_whole(production, job_id)


def test_with_postgres_down_cached_feeds_answer_and_readiness_names_it(production):
    site = production.site
    site.get(FEED)
    production.postgres.stop()
    try:
        assert site.get(FEED).status_code == 200
        assert site.get("/feeds/terms.ics?from=1700&to=1701").status_code == 503
        down = until(lambda: site.get("/readyz").json().get("error"), what="/readyz to notice")
        assert down["parts"] == {"database": "down", "broker": "ok"}
    finally:
        production.postgres.start()


def test_messages_delivered_twice(deployment, file):
    job_id = under_way(deployment, file)
    app = Broker(Settings(**deployment.site.settings)).app
    for _ in range(6):
        app.send_task(WORK_TASK, task_id="the-same-message", ignore_result=True)
    assert_finishes_whole(deployment, job_id)


SLOW_WORKER = """
import sys, time
from datetime import timedelta
from lichun import logs
from service.backend import Backend
from worker import work_loop

def compute_then_wait(*arguments, compute=work_loop.chart_rows):
    rows = compute(*arguments)
    print("computed", flush=True)
    sys.stdin.read()
    return rows

logs.configure("slow")
work_loop.chart_rows = compute_then_wait
slow = work_loop.WorkLoop(Backend.open().database, timedelta(seconds=1))
print("ready", flush=True)
while not (lease := slow.claim()):
    time.sleep(0.02)
slow.chart(lease)
"""


def test_a_slow_worker_that_finishes_after_its_lease_passed_on(deployment, file):
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    command = [sys.executable, "-c", SLOW_WORKER]
    with subprocess.Popen(command, env=deployment.site.env(), text=True, **options) as slow:
        try:
            assert slow.stdout.readline() == "ready\n"
            job_id = under_way(deployment, file)
            assert slow.stdout.readline() == "computed\n"
            assert_finishes_whole(deployment, job_id)
            assert "Discarded" in slow.communicate()[0]
        finally:
            slow.kill()
    assert_finishes_whole(deployment, job_id)


DYING_SUBMITTER = """
import os, signal
from service.cli import main
from lichun.sheets.intake import Intake

def some_chunks_then_death(self, chunks=Intake.chunks):
    yield from list(chunks(self))[:5]
    os.kill(os.getpid(), signal.SIGKILL)

Intake.chunks = some_chunks_then_death
main()
"""


def test_a_submitter_killed_while_loading_leaves_nothing(deployment, file):
    site, tables = deployment.site, ("jobs", "chunks", "chunk_inputs")
    before = [site.sql(f"SELECT count(*) FROM {table}") for table in tables]
    command = [sys.executable, "-c", DYING_SUBMITTER, "jobs", "submit", file]
    assert (
        subprocess.run(command, env=site.env(), capture_output=True).returncode == -signal.SIGKILL
    )
    assert [site.sql(f"SELECT count(*) FROM {table}") for table in tables] == before
    assert_finishes_whole(deployment, site.submit(file))


def test_cancel_and_delete_while_chunks_run(deployment, file):
    with deployment.site.client() as api:
        job_id = under_way(deployment, file)
        cancelled = api.post(f"/api/jobs/{job_id}/cancel").json()
        doomed = under_way(deployment, file)
        number = deployment.job(doomed).number
        assert api.delete(f"/api/jobs/{doomed}").status_code == 204
        assert deployment.digest(job_id)[0] == cancelled["computed"] < ROWS
        api.post(f"/api/jobs/{job_id}/retry")
    assert_finishes_whole(deployment, job_id)
    for table in ("charts", "chunks", "chunk_inputs"):
        left = deployment.site.sql(f"SELECT count(*) FROM {table} WHERE job_number = :n", n=number)
        assert left == [(0,)]


FULL_DISK = {
    Embedded: (
        "CREATE TRIGGER full_disk BEFORE INSERT ON charts WHEN NEW.row_no = 210000 "
        "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END",
        "DROP TRIGGER full_disk",
    ),
    Production: (
        "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN RAISE disk_full USING MESSAGE = 'the disk is full'; END $$; "
        "CREATE TRIGGER full_disk BEFORE INSERT ON charts FOR EACH ROW "
        "WHEN (NEW.row_no = 210000) EXECUTE FUNCTION full_disk()",
        "DROP FUNCTION full_disk CASCADE",
    ),
}


def test_a_write_that_keeps_failing_fails_the_job_and_retry_finishes_it(deployment, file):
    site, (fill, free) = deployment.site, FULL_DISK[type(deployment)]
    site.sql(fill)
    try:
        failed = site.run("jobs", "submit", file, "--wait", status=1)
    finally:
        site.sql(free)
    assert "Rows 200002 to 250001 failed 5 times" in failed.stderr
    assert "disk is full" in failed.stderr
    job_id = failed.stdout.strip()
    assert deployment.digest(job_id)[0] == ROWS - 50_000
    site.run("jobs", "retry", job_id)
    assert_finishes_whole(deployment, job_id)


def test_a_chunk_that_always_fails_fails_the_job_and_retry_finishes_it(deployment, file):
    site = deployment.site
    with read_file(file, ReadOptions()) as intake:
        first, *others = intake.chunks()
    columns = {"name": "damaged", "rows": ROWS, "options": {}, "layout": intake.layout.to_json()}
    job = jobs.create(site.database, [replace(first, payload=b"damaged"), *others], **columns)
    job_id = job.id
    assert "Rows 2 to 50001 failed 5 times" in deployment.wait_until_over(job_id).error
    mend = "UPDATE chunk_inputs SET payload = :payload WHERE job_number = :number AND seq = 0"
    site.sql(mend, payload=first.payload, number=job.number)
    site.run("jobs", "retry", job_id)
    assert_finishes_whole(deployment, job_id)


def test_feeds_answer_and_a_small_job_overtakes_during_a_million_rows(deployment, tmp_path):
    large = under_way(deployment, write_clean(births(1_000_000), tmp_path / "million.csv"))
    with deployment.site.client() as api:
        small = api.post("/api/jobs", files={"file": (INTAKE / "clean.csv").read_bytes()}).json()
    assert deployment.site.get(f"{FEED}?tz=Africa/Cairo").status_code == 200
    finished = [deployment.wait_until_over(job_id) for job_id in (small["id"], large)]
    assert [job.state for job in finished] == ["done", "done"]
    assert finished[0].finished_at < finished[1].finished_at
