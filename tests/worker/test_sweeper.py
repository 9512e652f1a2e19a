from datetime import UTC, datetime, timedelta

from lichun.store import jobs, tables
from tests.support.jobs import INTAKE, add_job
from worker import sweeper


def test_retention_deletes_every_kind_of_finished_job_after_that_many_days(database):
    week, minute = timedelta(days=7), timedelta(minutes=1)
    kept = []
    for state in ("done", "failed", "cancelled", "queued", "running"):
        for age in (week - minute, week + minute):
            job = add_job(database, INTAKE / "clean.csv")
            times = {"created_at": datetime(2001, 1, 1, tzinfo=UTC)}
            if state not in ("queued", "running"):
                times["finished_at"] = datetime.now(UTC) - age
            with database.write() as connection:
                ours = tables.jobs.update().where(tables.jobs.c.id == job.id)
                connection.execute(ours.values(state=state, **times))
            kept += [job.id] * (age < week or "finished_at" not in times)
    sweeper.delete_old_jobs(database, 7)
    assert sorted(job.id for job in jobs.newest(database)) == sorted(kept)
