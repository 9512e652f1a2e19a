import subprocess
import sys
import threading
from datetime import UTC, datetime, timedelta

import psutil
import pytest
from sqlalchemy import select

from lichun.store import heartbeats, jobs, leases, sky_years, tables
from lichun.store.database import Database, DatabaseError
from lichun.store.holders import has_died, new_holder
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE, LEASE, add_job, work
from tests.support.quick_sky import computed_sky  # noqa: F401
from tests.support.servers import until
from worker.work_loop import WorkLoop, chart_rows

FAR_AWAY = "another-machine 1 a"


def hold_a_chunk_and_a_year(database, holder, lease):
    job = add_job(database, INTAKE / "clean.csv")
    sky_years.request(database, [2000])
    assert sky_years.claim(database, lease, holder) == [2000]
    with database.write() as connection:
        assert leases.claim(connection, lease, holder)
    return job


def claimable(database):
    return leases.backlog(database)[0], sky_years.batches_due(database)


def set_clock(monkeypatch, moment):
    monkeypatch.setattr(heartbeats, "now", lambda _: moment)


def holder_of(process):
    process_table, _, token = new_holder().rsplit(" ", 2)
    return f"{process_table} {process.pid} {token}"


def test_work_is_kept_until_one_lease_after_the_last_beat(database, monkeypatch):
    hold_a_chunk_and_a_year(database, FAR_AWAY, timedelta(0))
    beaten = datetime.now(UTC)
    set_clock(monkeypatch, beaten)
    heartbeats.beat(database, FAR_AWAY, LEASE)
    heartbeats.beat(database, "another-machine 2 b", LEASE * 2)
    set_clock(monkeypatch, beaten + LEASE - timedelta(milliseconds=1))
    heartbeats.forget_old(database)
    assert heartbeats.free_lost_work(database) == 0
    set_clock(monkeypatch, beaten + LEASE)
    assert heartbeats.free_lost_work(database) == 2


def test_a_new_lease_holds_before_the_first_beat(database):
    hold_a_chunk_and_a_year(database, FAR_AWAY, LEASE)
    assert (heartbeats.free_lost_work(database), claimable(database)) == (0, (0, 0))


def test_a_death_on_this_machine_frees_the_work_at_once(database):
    with psutil.Popen([sys.executable, "-S", "-c", "input()"], stdin=subprocess.PIPE) as process:
        holder = holder_of(process)
        hold_a_chunk_and_a_year(database, holder, LEASE)
        process.suspend()
        assert heartbeats.free_lost_work(database) == 0
        process.kill()
        until(lambda: has_died(holder), what="the zombie to count as dead")
    assert not has_died(f"another-machine {process.pid} a")
    assert (heartbeats.free_lost_work(database), claimable(database)) == (2, (1, 1))


def test_a_worker_takes_back_what_an_outage_left_in_its_name(database):
    job, work_loop = add_job(database, INTAKE / "clean.csv"), WorkLoop(database, LEASE)
    work_loop.claim()
    work(database)
    assert jobs.get(database, job.id).state == "running"
    work_loop.run(lambda: True)
    assert jobs.get(database, job.id).state == "done"


def test_a_chunk_that_the_last_release_leased_is_freed_when_that_lease_ends(database):
    hold_a_chunk_and_a_year(database, None, timedelta(0))
    assert (heartbeats.free_lost_work(database), claimable(database)) == (1, (1, 1))


def test_a_slow_worker_keeps_its_chunk_for_many_leases(database, monkeypatch):
    beats, beat = threading.Semaphore(0), heartbeats.beat
    freed = []

    def slowly(*arguments):
        for _ in range(6):
            assert beats.acquire(timeout=30)
        freed.append(heartbeats.free_lost_work(database))
        return chart_rows(*arguments)

    monkeypatch.setattr(heartbeats, "beat", lambda *given: (beat(*given), beats.release()))
    monkeypatch.setattr("worker.work_loop.chart_rows", slowly)
    add_job(database, INTAKE / "clean.csv")
    WorkLoop(database, timedelta(seconds=0.8)).run(lambda: True)
    assert freed == [0]


def test_a_beat_that_waits_for_sqlites_write_lock_is_let_in_first(tmp_path, monkeypatch):
    database = ensure_current(Database(f"sqlite:///{tmp_path}/test.db"))
    hold_a_chunk_and_a_year(database, FAR_AWAY, timedelta(0))
    monkeypatch.setattr("time.sleep", lambda _: heartbeats.beat(database, FAR_AWAY, LEASE))
    assert heartbeats.free_lost_work(database) == 0


def test_a_worker_that_falls_silent_in_mid_write_loses_its_locks(postgres):
    database = ensure_current(Database(postgres.new_database()))
    job = add_job(database, INTAKE / "clean.csv")
    with database.write() as connection:
        leases.claim(connection, timedelta(0), FAR_AWAY)
    with pytest.raises(DatabaseError), database.write() as frozen:
        frozen.execute(tables.chunks.update().values(state="done"))
        with database.write() as bystander:
            bystander.execute(select(tables.pillars).with_for_update())
            until(lambda: heartbeats.free_lost_work(database), what="the chunk to be freed")
    work(database)
    assert jobs.get(database, job.id).computed == 6
