"""Jobs without a queue: the submitter's and the worker's own code, called in turn."""

from datetime import timedelta

from lichun.jobs.options import JobOptions
from lichun.jobs.submission import store_job
from lichun.sheets.intake import read_file
from lichun.store import jobs
from tests.support.needs import CASES, read_csv
from worker.work_loop import WorkLoop

LEASE = timedelta(seconds=30)
INTAKE = CASES / "intake"
EXPECTED = read_csv(INTAKE / "expected.csv")


def add_job(database, path, chunk_rows=20_000, key=None, **given):
    options = JobOptions.of(given)
    with read_file(path, options.for_reading(), chunk_rows=chunk_rows) as intake:
        return store_job(database, intake, path.name, options, key)


def work(database):
    WorkLoop(database, LEASE).run(lambda: True)


def work_one_chunk(database):
    work_loop = WorkLoop(database, LEASE)
    work_loop.chart(work_loop.claim())


def run_job(database, path, **options):
    job = add_job(database, path, **options)
    work(database)
    return jobs.get(database, job.id)


def as_expected(rows):
    """Just the columns that the worked cases give."""
    return [{name: row[name] for name in EXPECTED[0]} for row in rows]


PEOPLE = """id,name,born,tz,sex,team
a1,Ann Lee,1990-05-12 14:30,Asia/Shanghai,male,red
b2,Nguyễn Văn Đức,1985-01-25 06:05,Asia/Ho_Chi_Minh,female,blue
c3, 王小明 ,1995-05-12,Asia/Shanghai,,red
d4,100% [x]*_,1990-02-30 08:00,Asia/Shanghai,male,
"""
"""Two plain births, one with no time, and one on a day that does not exist."""


def people_file(folder, content=PEOPLE):
    (file := folder / "people.csv").write_text(content, "utf-8")
    return file
