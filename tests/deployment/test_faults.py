"""Each fault strikes real processes in the middle of a job, which must then finish by itself."""

import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from benchmarks.births import births, write_clean
from benchmarks.faults import Outcome, compare, table
from lichun.store import jobs
from tests.support.deployments import Embedded, Input, Production
from tests.support.jobs import INTAKE
from tests.support.needs import need, program
from tests.support.servers import postgres_programs, until

CHUNK_ROWS = 100
ROWS = 20 * CHUNK_ROWS
FEED = "/feeds/terms-months.ics"
# One of each kind: a death, a silence, a repeat, a lost broker and a lost database.
QUICK = {
    "embedded": ("kill_worker", "give_a_chunk_to_two_workers", "repeat_messages"),
    "production": ("freeze_worker_past_its_lease", "restart_redis_empty", "crash_postgres"),
}

slow = pytest.mark.slow


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return write_clean(births(ROWS), tmp_path_factory.mktemp("births") / "births.csv")


@pytest.fixture(scope="module")
def given(file):
    return Input.read(file, CHUNK_ROWS)


def deploy(kind, folder, given):
    with kind(folder, lease_seconds=1) as running:
        running.undisturbed = running.rows(running.wait_until_over(running.add_job(given)).id)
        assert running.undisturbed.height == ROWS
        yield running
        assert "1990-" not in running.site.log.read_text()


@pytest.fixture(scope="module")
def embedded(tmp_path_factory, given):
    yield from deploy(Embedded, tmp_path_factory.mktemp("embedded"), given)


@pytest.fixture(scope="module")
def production(tmp_path_factory, given):
    need(postgres_programs(), "Postgres")
    need(program("redis-server"), "Redis")
    yield from deploy(Production, tmp_path_factory.mktemp("production"), given)


@pytest.fixture(params=["embedded", pytest.param("production", marks=slow)])
def deployment(request):
    return request.getfixturevalue(request.param)


def under_way(deployment, given):
    """A job, and a worker that is busy with it. On a busy machine, a job can pass unseen."""
    for _ in range(20):
        if worker := deployment.busy_worker(job_id := deployment.add_job(given)):
            return job_id, worker
    pytest.fail("each job was over before a fault could strike")


def assert_finishes_whole(deployment, job_id):
    job = deployment.wait_until_over(job_id)
    assert (job.state, job.computed) == ("done", ROWS), job.error
    assert deployment.rows(job_id).equals(deployment.undisturbed)


@pytest.mark.parametrize(
    ("kind", "fault"),
    [
        pytest.param(name, fault, marks=() if fault in QUICK[name] else slow)
        for name, kind in (("embedded", Embedded), ("production", Production))
        for fault in kind.FAULTS
    ],
)
def test_a_job_outlives_the_fault(request, given, kind, fault):
    deployment = request.getfixturevalue(kind)
    job_id, worker = under_way(deployment, given)
    getattr(deployment, fault)(worker)
    assert_finishes_whole(deployment, job_id)
    deployment.wait_for_both_workers()


def test_a_frozen_worker_holds_up_no_job(production, given):
    job_id, worker = under_way(production, given)
    worker.suspend()
    try:
        assert_finishes_whole(production, job_id)
    finally:
        worker.resume()


@slow
@pytest.mark.parametrize("kind", [Embedded, Production])
def test_at_the_default_lease_a_pause_of_two_seconds_costs_no_attempt(kind, tmp_path, given):
    with kind(tmp_path) as deployment:
        job_id, worker = under_way(deployment, given)
        deployment.pause_worker(worker, 2)
        assert deployment.wait_until_over(job_id).state == "done"
        assert deployment.site.sql("SELECT max(attempts) FROM chunks") == [(1,)]


@pytest.mark.slow
def test_with_a_part_down_the_rest_goes_on_and_readiness_names_it(production, given):
    site = production.site
    site.serve("--no-worker")

    def parts():
        return site.get("/readyz").json().get("error", {}).get("parts")

    production.redis.stop()
    try:
        assert site.get(f"{FEED}?tz=Europe/Lisbon").status_code == 200
        until(lambda: parts() == {"database": "ok", "broker": "down"}, what="/readyz to notice")
        assert_finishes_whole(production, production.add_job(given))
    finally:
        production.redis.start()
    production.postgres.stop()
    try:
        assert site.get(FEED).status_code == 200
        assert site.get("/feeds/terms.ics?from=1700&to=1701").status_code == 503
        until(lambda: parts() == {"database": "down", "broker": "ok"}, what="/readyz to notice")
    finally:
        production.postgres.start()


DYING_SUBMITTER = """
import os, signal
from sqlalchemy import Engine, event
from service.cli import main

@event.listens_for(Engine, "before_cursor_execute")
def die_at_the_first_payload(connection, cursor, statement, *_):
    if statement.startswith("INSERT INTO chunk_inputs"):
        os.kill(os.getpid(), signal.SIGKILL)

main()
"""


def test_a_submitter_killed_while_loading_leaves_nothing(deployment, file):
    site, tables = deployment.site, ("jobs", "chunks", "chunk_inputs")
    before = [site.sql(f"SELECT count(*) FROM {table}") for table in tables]
    command = [sys.executable, "-c", DYING_SUBMITTER, "jobs", "submit", file]
    died = subprocess.run(command, env=site.env(), capture_output=True)
    assert died.returncode == -signal.SIGKILL, died.stderr
    assert [site.sql(f"SELECT count(*) FROM {table}") for table in tables] == before


def test_a_job_deleted_while_its_chunks_run_leaves_nothing(deployment, given):
    doomed = deployment.job(under_way(deployment, given)[0])
    jobs.delete(deployment.site.database, doomed.id)
    assert_finishes_whole(deployment, deployment.add_job(given))
    for name in ("charts", "chunks", "chunk_inputs"):
        left = f"SELECT count(*) FROM {name} WHERE job_number = {doomed.number}"
        assert deployment.site.sql(left) == [(0,)]


FULL_DISK = {
    Embedded: (
        "CREATE TRIGGER full_disk BEFORE INSERT ON charts WHEN NEW.row_no = 450 "
        "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END",
        "DROP TRIGGER full_disk",
    ),
    Production: (
        "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN RAISE disk_full USING MESSAGE = 'the disk is full'; END $$; "
        "CREATE TRIGGER full_disk BEFORE INSERT ON charts FOR EACH ROW "
        "WHEN (NEW.row_no = 450) EXECUTE FUNCTION full_disk()",
        "DROP FUNCTION full_disk CASCADE",
    ),
}


def wait_for_failure(deployment, job_id):
    """Cutting short the growing waits between attempts."""
    hurry = "UPDATE chunks SET due_at = '2000-01-01' WHERE state = 'pending' AND attempts > 0"
    until(lambda: deployment.site.sql(hurry) or not deployment.job(job_id).is_active, every_s=0.2)
    return deployment.job(job_id).error


def test_a_write_that_keeps_failing_fails_the_job_and_retry_finishes_it(deployment, given):
    site, (fill, free) = deployment.site, FULL_DISK[type(deployment)]
    site.sql(fill)
    try:
        error = wait_for_failure(deployment, job_id := deployment.add_job(given))
    finally:
        site.sql(free)
    assert "Rows 402 to 501 failed 5 times" in error and "disk is full" in error
    jobs.retry(site.database, job_id)
    assert_finishes_whole(deployment, job_id)


@slow
def test_a_chunk_that_always_fails_fails_the_job_and_retry_finishes_it(deployment, given):
    site, (first, *others) = deployment.site, given.chunks
    damaged = replace(given, chunks=[replace(first, payload=b"damaged"), *others])
    job = deployment.job(deployment.add_job(damaged))
    assert "Rows 2 to 101 failed 5 times" in wait_for_failure(deployment, job.id)
    mend = "UPDATE chunk_inputs SET payload = :payload WHERE job_number = :number AND seq = 0"
    site.sql(mend, payload=first.payload, number=job.number)
    site.run("jobs", "retry", job.id)
    assert_finishes_whole(deployment, job.id)


@slow
def test_feeds_answer_and_a_small_job_overtakes_during_a_million_rows(embedded, tmp_path):
    million = Input.read(write_clean(births(1_000_000), tmp_path / "million.csv"), 50_000)
    small = Input.read(INTAKE / "clean.csv", 10)
    large_id, _ = under_way(embedded, million)
    small_id = embedded.add_job(small)
    assert embedded.site.get(f"{FEED}?tz=Africa/Cairo").status_code == 200
    finished = [embedded.wait_until_over(job_id) for job_id in (small_id, large_id)]
    assert [job.state for job in finished] == ["done", "done"]
    assert finished[0].finished_at < finished[1].finished_at


def test_the_benchmarks_table_shows_rows_that_are_lost_doubled_or_different(embedded):
    right = embedded.undisturbed
    job = replace(jobs.newest(embedded.site.database)[-1], computed=ROWS - 2)
    wrong = right[3:].vstack(right[3:4])
    wrong[9, "id"] = "another"
    outcome = Outcome("embedded", ["a_fault"] * 2, compare(job, wrong, right))
    assert not outcome.is_sound
    assert table([outcome]).endswith("| both | all | 2 | 1 | 1 | 3 | 1 | 1 |")
