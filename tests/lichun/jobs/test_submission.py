import logging
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, select

from lichun.errors import InputError
from lichun.jobs.submission import store_failure, store_rows
from lichun.sheets.spool import Intake
from lichun.store import jobs, results, tables
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE, PEOPLE, add_job, people_file, work

TASK = "0f8fad5b-d9cb-469f-a165-70867728950e"
ROWS = [{"born": "1990-05-12 14:30", "tz": "Asia/Shanghai"}]


@pytest.fixture
def sqlite(tmp_path):
    return ensure_current(Database(f"sqlite:///{tmp_path}/test.db"))


def test_a_message_makes_one_job_however_often_it_comes(database):
    with ThreadPoolExecutor(4) as pool:
        stored = list(pool.map(lambda _: store_rows(database, TASK, ROWS, None), range(4)))
    work(database)
    assert {job.id for job in stored} == {TASK}
    assert store_rows(database, TASK, "anything", 1).state == "done"
    assert store_failure(database, TASK, "Too late.").state == "done"
    assert [row["day_pillar"] for row in results.page(database, TASK, 0, 9, {})] == ["丁丑"]
    assert len(jobs.newest(database)) == 1


def test_unreadable_messages_make_failed_jobs_and_log_no_birth(database, caplog):
    caplog.set_level(logging.DEBUG, "lichun")
    faults = [
        (str(INTAKE / "clean.csv"), {}, "must be a list"),
        (ROWS, ["split"], "must be an object"),
        (ROWS, {"zone": "UTC"}, "'zone'"),
        (ROWS, {"tz": "Mars/\0\ud800"}, "Mars"),
        ([{"born": "03/04/1990", "tz": "UTC"}], None, "03/04/1990"),
    ]
    for number, (rows, options, cause) in enumerate(faults):
        job = store_rows(database, f"task-{number}", rows, options)
        assert (job.state, job.rows, bool(job.finished_at)) == ("failed", 0, True)
        assert cause in jobs.get(database, job.id).error
    with pytest.raises(jobs.ConflictError, match="send them again"):
        jobs.retry(database, job.id)
    assert "1990" not in caplog.text


def test_which_ids_a_sender_may_choose(sqlite):
    assert store_rows(sqlite, "x" * 200, ROWS, {}).state == "queued"
    for job_id in ("x" * 201, "", "a/b", "..", 'a"\r\n', "a\0"):
        with pytest.raises(InputError, match="UUID"):
            store_rows(sqlite, job_id, ROWS, {})


def test_a_key_holds_for_the_same_cells_headers_and_options_only(sqlite, tmp_path):
    first = add_job(sqlite, people_file(tmp_path), key="k", chunk_rows=1)
    assert add_job(sqlite, people_file(tmp_path), key="k").id == first.id
    others = [PEOPLE.replace("08:00", "08:01"), PEOPLE.replace("team", "side")]
    for content in (*others, PEOPLE + PEOPLE.splitlines()[1]):
        with pytest.raises(jobs.ConflictError, match=first.id):
            add_job(sqlite, people_file(tmp_path, content), key="k")
    with pytest.raises(jobs.ConflictError):
        add_job(sqlite, people_file(tmp_path), key="k", column=["name="])
    assert len(jobs.newest(sqlite)) == 1


def test_a_job_appears_whole_or_not_at_all(database, monkeypatch):
    def broken(intake, chunks=Intake.chunks):
        yield next(chunks(intake))
        assert jobs.newest(database) == []
        raise OSError("The spool is gone.")

    monkeypatch.setattr(Intake, "chunks", broken)
    with pytest.raises(OSError, match="spool"):
        add_job(database, INTAKE / "clean.csv", chunk_rows=2)
    assert jobs.newest(database) == []


def test_deleting_a_job_empties_every_table_of_it_and_of_no_other(database, tmp_path):
    file = people_file(tmp_path, "name,born,place\nAnn,1990-05-12,Busan\nBo,never,Busan\n")
    kept, gone = add_job(database, file), add_job(database, file)
    work(database)
    jobs.delete(database, gone.id)
    of_jobs = [table for table in tables.metadata.tables.values() if "job_number" in table.c]
    assert len(of_jobs) >= 4
    with database.read() as connection:
        for table in of_jobs:
            numbers = connection.scalars(select(func.distinct(table.c.job_number)))
            assert list(numbers) == [kept.number], table.name
