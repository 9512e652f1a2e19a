import logging
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import func, select

from lichun.store import jobs, leases, results, sky_years, tables
from tests.support.jobs import (
    EXPECTED,
    INTAKE,
    LEASE,
    add_job,
    as_expected,
    run_job,
    work,
    work_one_chunk,
)
from worker import sweeper
from worker.work_loop import WorkLoop

CLEAN = INTAKE / "clean.csv"
EXPIRED = timedelta(0)


def rows_of(database, job):
    return results.page(database, job.id, 0, 1000, {})


def stored_counts(database):
    kinds = (tables.jobs, tables.chunks, tables.chunk_inputs, tables.charts)
    with database.read() as connection:
        return [connection.scalar(select(func.count()).select_from(table)) for table in kinds]


@pytest.mark.parametrize(
    "name",
    [
        *("clean.csv", "china-gbk.csv", "taiwan-big5.csv", "korea-cp949.csv", "us-excel.csv"),
        *("japan-work_loop-jis.csv", "vietnam-semicolon.csv", "unicode-text.txt", "workbook.xlsx"),
    ],
)
def test_each_worked_file_gives_the_expected_charts(database, name):
    job = run_job(database, INTAKE / name, chunk_rows=4)
    assert (job.state, job.rows, job.computed, job.refused) == ("done", 6, 6, 0)
    assert as_expected(rows_of(database, job)) == EXPECTED


def test_a_bad_row_is_stored_with_its_cause_and_stops_no_other(database):
    rows = {
        row["id"]: row for row in rows_of(database, run_job(database, INTAKE / "mixed-rows.csv"))
    }
    assert [row["row_no"] for row in rows.values()] == list(range(2, 13))
    assert all((row["status"] == "ok") == id_.startswith("ok-") for id_, row in rows.items())
    assert (rows["ok-no-time"]["hour_pillar"], rows["ok-no-time"]["warnings"]) == (None, "no_time")
    assert rows["ok-offset"]["born_utc"] == "1990-05-12T06:30:00Z"
    assert rows["ok-lunar"]["born_utc"] == "1990-03-26T00:00:00Z"
    causes = {
        "bad-day": ("born", "1990-02-30 08:00", "has 28 days"),
        "bad-lunar-day": ("born", "2020-01-30 08:00", "has 29 days"),
        "bad-zone": ("tz", "Asia/Shanghia", "Asia/Shanghai"),
        "bad-cst": ("tz", "CST", "Cuba"),
        "bad-no-zone": ("tz", None, "--tz"),
        "bad-longitude": ("longitude", "216", "180"),
        "bad-year": ("born", "1066-10-14 09:00", "1600"),
    }
    for id_, (column, value, words) in causes.items():
        assert (rows[id_]["error_column"], rows[id_]["error_value"]) == (column, value)
        assert words in rows[id_]["error"]


def test_a_rows_own_option_beats_the_jobs(database, tmp_path):
    file = tmp_path / "zi.csv"
    file.write_text("born,late_zi\n1988-11-02 23:30,\n1988-11-02 23:30,same-day\n")
    rows = rows_of(database, run_job(database, file, tz="+8", late_zi="split"))
    assert [row["day_pillar"] + row["hour_pillar"] for row in rows] == ["辛酉庚子", "辛酉戊子"]


def test_a_chunk_may_be_all_refusals(database, tmp_path):
    file = tmp_path / "bad.csv"
    file.write_text("born,tz\n1990-02-31 10:00,UTC\n1990-02-01 10:00,UTC\n")
    job = run_job(database, file, chunk_rows=1)
    assert (job.state, job.computed, job.refused) == ("done", 1, 1)


def test_many_workers_store_each_row_once(database):
    job = add_job(database, CLEAN, chunk_rows=1)
    with ThreadPoolExecutor() as pool:
        list(pool.map(work, [database] * 4))
    assert as_expected(rows_of(database, job)) == EXPECTED


@pytest.mark.parametrize("slow_first", [True, False])
def test_a_chunk_held_by_two_workers_is_stored_once(database, slow_first):
    job = add_job(database, CLEAN, chunk_rows=3)
    slow, quick = WorkLoop(database, EXPIRED).claim(), WorkLoop(database, LEASE).claim()
    assert (slow.seq, quick.seq, quick.attempt) == (0, 0, 2)
    for lease in (slow, quick) if slow_first else (quick, slow):
        WorkLoop(database, LEASE).chart(lease)
    assert jobs.get(database, job.id).computed == 3
    work(database)
    assert as_expected(rows_of(database, job)) == EXPECTED


def test_a_small_job_goes_ahead_of_the_rest_of_a_large_one(database):
    large = add_job(database, CLEAN, chunk_rows=1)
    work_one_chunk(database)
    small = add_job(database, CLEAN)
    work_one_chunk(database)
    assert [jobs.get(database, job.id).computed for job in (large, small)] == [1, 6]


def test_the_feeds_years_go_before_jobs_and_far_years_after(database):
    this_year = datetime.now(UTC).year
    sky_years.request(database, [1700, this_year + 10])
    job = add_job(database, CLEAN, chunk_rows=2)
    WorkLoop(database, LEASE).run(lambda: not jobs.get(database, job.id).computed)
    assert sky_years.missing(database, [1700, this_year + 10]) == [1700]
    # Asked to stop, it finished the chunk that it held, and holds no other.
    assert (jobs.get(database, job.id).computed, leases.backlog(database)[0]) == (4, 1)


def test_a_cancelled_job_takes_no_more_rows_until_it_is_retried(database):
    job, work_loop = add_job(database, CLEAN, chunk_rows=2), WorkLoop(database, LEASE)
    work_one_chunk(database)
    in_hand = WorkLoop(database, LEASE).claim()
    jobs.cancel(database, job.id)
    work_loop.chart(in_hand)
    assert work_loop.claim() is None
    assert len(rows_of(database, job)) == jobs.get(database, job.id).computed == 2
    jobs.retry(database, job.id)
    work(database)
    assert as_expected(rows_of(database, job)) == EXPECTED
    for action in (jobs.cancel, jobs.retry):
        with pytest.raises(jobs.ConflictError, match="done"):
            action(database, job.id)


def test_a_deleted_job_leaves_nothing_even_with_a_chunk_in_hand(database):
    job, work_loop = add_job(database, CLEAN, chunk_rows=2), WorkLoop(database, LEASE)
    work_one_chunk(database)
    in_hand = WorkLoop(database, LEASE).claim()
    jobs.delete(database, job.id)
    work_loop.chart(in_hand)
    assert stored_counts(database) == [0, 0, 0, 0]
    assert add_job(database, CLEAN).number != job.number


def test_a_chunk_that_keeps_killing_its_worker_fails_the_job(database):
    job = add_job(database, CLEAN)
    for _ in range(leases.MAX_ATTEMPTS):
        assert WorkLoop(database, EXPIRED).claim()
    work(database)
    failed = jobs.get(database, job.id)
    assert failed.state == "failed"
    assert "Rows 2 to 7 failed 5 times. The worker stopped" in failed.error


def test_the_last_attempt_gets_a_longer_lease(database):
    add_job(database, CLEAN)
    for _ in range(leases.MAX_ATTEMPTS - 1):
        WorkLoop(database, EXPIRED).claim()
    last = WorkLoop(database, LEASE).claim()
    with database.read() as connection:
        assert connection.scalar(select(tables.chunks.c.due_at)) > last.job.created_at + 3 * LEASE


def test_a_repeated_key_gives_the_same_job_and_refuses_another_file(database):
    with ThreadPoolExecutor() as pool:
        repeats = list(pool.map(lambda _: add_job(database, CLEAN, key="k"), range(3)))
    assert len({job.id for job in repeats}) == 1
    with pytest.raises(jobs.ConflictError, match="another file"):
        add_job(database, INTAKE / "mixed-rows.csv", key="k")
    assert stored_counts(database) == [1, 1, 1, 0]


def test_only_jobs_that_finished_long_ago_are_deleted(database):
    old, recent = run_job(database, CLEAN), run_job(database, CLEAN)
    waiting = add_job(database, CLEAN)
    with database.write() as connection:
        aged = tables.jobs.update().where(tables.jobs.c.id == old.id)
        connection.execute(aged.values(finished_at=old.finished_at - timedelta(days=8)))
    sweeper.delete_old_jobs(database, 7)
    assert [job.id for job in jobs.newest(database)] == [waiting.id, recent.id]


def test_a_bugs_words_reach_neither_the_log_nor_the_job(database, monkeypatch, caplog):
    def broken(*_):
        raise ValueError("born " + "1990-05-12")

    monkeypatch.setattr("worker.work_loop.chart_rows", broken)
    monkeypatch.setattr(leases, "MAX_ATTEMPTS", 1)
    with caplog.at_level(logging.ERROR):
        job = run_job(database, CLEAN)
    assert job.error.endswith("ValueError")
    assert "1990" not in " ".join(caplog.messages)
