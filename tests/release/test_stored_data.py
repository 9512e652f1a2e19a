"""What any release stored opens whole, and its unfinished jobs get the charts it would give."""

import csv
import gzip
import io
import json

import psycopg
import pytest

from lichun.jobs.export import Format, export
from lichun.store import jobs
from tests.release.make_fixtures import RELEASES, finish_jobs, submit_with_key, view_rows
from tests.support.site import Site


def unpacked(path):
    return gzip.decompress(path.read_bytes())


def table(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=None)))


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def restored(request, database_url, tmp_path, forks):
    """A site on the release's database, and what the release made of it."""
    kind = "sqlite" if database_url.startswith("sqlite") else "postgres"
    if kind == "sqlite":
        (tmp_path / "test.db").write_bytes(unpacked(request.param / "sqlite.db.gz"))
    else:
        with psycopg.connect(database_url) as connection:
            connection.execute(unpacked(request.param / "postgres.sql.gz"))
    with Site(tmp_path, forks=forks, database_url=database_url) as site:
        yield site, json.loads(unpacked(request.param / f"{kind}-results.json.gz"))


def test_its_jobs_open_finish_and_export_as_they_did(restored):
    site, released = restored
    states = released["states"]
    listed = json.loads(site.run("jobs", "list", "--format", "json").stdout)
    assert {job["id"]: job["state"] for job in listed} == states
    assert submit_with_key(site) == list(states)[-1]
    finish_jobs(site, states)
    for view, rows in released["views"].items():
        assert [row[: len(rows[0])] for row in view_rows(site, view)] == rows
    for job_id, text in released["exports"].items():
        then, out = table(text), io.BytesIO()
        export(site.database, jobs.get(site.database, job_id), Format.CSV, out, details=True)
        assert [row[: len(then[0])] for row in table(out.getvalue().decode())] == then
