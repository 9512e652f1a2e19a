import os
import sqlite3
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from lichun.errors import LichunError
from lichun.settings import Settings
from lichun.store import jobs, sky_years, tables
from lichun.store.database import Database
from service.processes import heartbeat
from service.processes.scheduler import Scheduler
from tests.support.jobs import INTAKE, add_job
from worker.broker import Broker
from worker.work_loop import WorkLoop


def started(home, **given):
    settings = Settings(home=home, **given)
    scheduler = Scheduler(settings)
    scheduler.turn(0)
    return scheduler, Database.of(settings), Broker(settings)


def test_it_asks_for_all_the_years(tmp_path):
    _, database, broker = started(tmp_path)
    assert sky_years.batches_due(database) * 25 >= len(sky_years.ALL_YEARS)
    assert broker.depth() == 16


def test_a_new_job_wakes_a_worker_before_the_next_sweep(tmp_path, monkeypatch):
    monkeypatch.setattr(sky_years, "ALL_YEARS", [])
    scheduler, database, broker = started(tmp_path)
    assert broker.depth() == 0
    add_job(database, INTAKE / "clean.csv")
    scheduler.turn(0.1)
    assert broker.depth() == 1


def test_twice_a_second_it_frees_a_silent_workers_chunk_and_wakes_another(tmp_path, monkeypatch):
    monkeypatch.setattr(sky_years, "ALL_YEARS", [])
    database = started(tmp_path)[1]
    add_job(database, INTAKE / "clean.csv", chunk_rows=3)
    scheduler, _, broker = started(tmp_path)
    WorkLoop(database, timedelta(0)).claim()
    broker.app.control.purge()
    scheduler.turn(0.49)
    assert broker.depth() == 0
    scheduler.turn(0.5)
    assert broker.depth() == 2


def test_it_rests_until_the_next_sweep_only_while_old_work_waits(tmp_path, monkeypatch):
    monkeypatch.setattr(sky_years, "ALL_YEARS", [])
    scheduler, database, _ = started(tmp_path)
    idle_s = scheduler.turn(1)
    add_job(database, INTAKE / "clean.csv")
    new_job_s, still_waiting_s = scheduler.turn(2), scheduler.turn(3)
    WorkLoop(database, timedelta(minutes=1)).claim()
    assert (idle_s, new_job_s, still_waiting_s, scheduler.turn(4)) == (0.05, 0.05, 0.5, 0.05)


@pytest.mark.parametrize(("days", "left"), [(None, 1), (3, 1), (1.5, 0)])
def test_it_deletes_old_jobs_only_under_the_setting(tmp_path, days, left):
    scheduler, database, _ = started(tmp_path, retention_days=days)
    jobs.cancel(database, add_job(database, INTAKE / "clean.csv").id)
    with database.write() as connection:
        long_ago = datetime.now(UTC) - timedelta(days=2)
        connection.execute(tables.jobs.update().values(finished_at=long_ago))
    scheduler.turn(10)
    assert len(jobs.newest(database)) == left


def test_it_ends_transactions_that_have_stalled_for_30_seconds(tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(Database, "end_stalled_transactions", lambda _, after: asked.append(after))
    started(tmp_path)
    assert asked == [timedelta(seconds=30)]


def test_a_process_is_healthy_for_90_seconds_after_it_showed_life(tmp_path):
    settings = Settings(home=tmp_path)
    heartbeat.beat(settings, "worker")
    os.utime(tmp_path / "worker.heartbeat", (0, time.time() - 88))
    heartbeat.check(settings, "worker")
    os.utime(tmp_path / "worker.heartbeat", (0, time.time() - 91))
    for role in ("worker", "scheduler"):
        with pytest.raises(LichunError, match=f"No {role}"):
            heartbeat.check(settings, role)


def test_it_moves_sqlites_log_into_the_file_once_no_job_is_under_way(tmp_path):
    def in_the_file_alone():
        with closing(sqlite3.connect(f"file:{tmp_path}/lichun.db?immutable=1", uri=True)) as file:
            return file.execute("SELECT state FROM jobs").fetchall()

    scheduler, database, _ = started(tmp_path)
    job = add_job(database, INTAKE / "clean.csv")
    scheduler.turn(1)
    assert in_the_file_alone() == []
    jobs.cancel(database, job.id)
    scheduler.turn(2)
    assert in_the_file_alone() == [("cancelled",)]
