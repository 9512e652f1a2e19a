import logging
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import func, select

from lichun.store import day_almanac, heartbeats, jobs, leases, results, sky_years, tables
from lichun.store.almanac import StoredAlmanac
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
from tests.support.quick_sky import computed_sky  # noqa: F401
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
        "clean.csv",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in (
                *("china-gbk.csv", "taiwan-big5.csv", "korea-cp949.csv", "us-excel.csv"),
                *("japan-shift-jis.csv", "vietnam-semicolon.csv", "unicode-text.txt"),
                "workbook.xlsx",
            )
        ),
    ],
)
def test_each_worked_file_gives_the_expected_charts(database, name, monkeypatch):
    monkeypatch.setattr("worker.work_loop.StoredAlmanac", StoredAlmanac)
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
    slow = WorkLoop(database, EXPIRED).claim()
    heartbeats.free_lost_work(database)
    quick = WorkLoop(database, LEASE).claim()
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


@pytest.mark.parametrize(("deaths", "state"), [(4, "done"), (5, "failed")])
def test_a_chunk_that_kills_five_workers_fails_the_job(database, deaths, state):
    job = add_job(database, CLEAN)
    for _ in range(deaths):
        assert WorkLoop(database, EXPIRED).claim()
        heartbeats.free_lost_work(database)
    work(database)
    job = jobs.get(database, job.id)
    assert job.state == state
    assert ("Rows 2 to 7 failed 5 times. The worker stopped" in str(job.error)) == (deaths == 5)


def test_the_day_almanac_is_filled_after_jobs_and_after_all_the_years(database, monkeypatch):
    seen = []

    def store_some(*_):
        seen.append(jobs.get(database, job.id).state)
        return len(seen) < 2

    monkeypatch.setattr(day_almanac, "store_some", store_some)
    work_loop = WorkLoop(database, LEASE, fill_days=True)
    work_loop.run(lambda: True)
    assert seen == []
    monkeypatch.setattr(sky_years, "ALL_YEARS", [])
    job = add_job(database, CLEAN)
    for _ in range(2):
        work_loop.run(lambda: True)
    assert seen == ["done", "done"]


def test_a_repeated_key_gives_the_same_job_and_refuses_another_file(database):
    with ThreadPoolExecutor() as pool:
        repeats = list(pool.map(lambda _: add_job(database, CLEAN, key="k"), range(3)))
    assert len({job.id for job in repeats}) == 1
    with pytest.raises(jobs.ConflictError, match="another file"):
        add_job(database, INTAKE / "mixed-rows.csv", key="k")
    assert stored_counts(database) == [1, 1, 1, 0]


def test_a_bugs_words_reach_neither_the_log_nor_the_job(database, monkeypatch, caplog):
    secret = "born 1990-05-12"

    def broken(*_):
        raise ValueError(secret)

    monkeypatch.setattr("worker.work_loop.chart_rows", broken)
    monkeypatch.setattr(leases, "MAX_ATTEMPTS", 1)
    with caplog.at_level(logging.ERROR):
        job = run_job(database, CLEAN)
    assert job.error.endswith("ValueError")
    assert "1990" not in " ".join(caplog.messages)
