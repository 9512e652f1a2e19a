import csv
import io
import subprocess
import sys

import pandas as pd
import polars as pl
import pytest

import lichun
from lichun.settings import load_settings
from lichun.store import jobs
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from tests.support.jobs import EXPECTED, INTAKE, PEOPLE, as_expected, people_file, work
from tests.support.needs import read_csv

ROWS = list(csv.DictReader(io.StringIO(PEOPLE)))


@pytest.fixture
def home(tmp_path, monkeypatch):
    """The database that `lichun.jobs` will use."""
    monkeypatch.setenv("LICHUN_HOME", str(tmp_path))
    return ensure_current(Database.of(load_settings()))


@pytest.mark.parametrize("kind", [list, pl.DataFrame, pd.DataFrame])
def test_dicts_and_frames_give_the_same_results_as_a_file(home, tmp_path, kind):
    from_file = lichun.jobs.submit(str(people_file(tmp_path)), late_zi="split")
    job = lichun.jobs.submit(kind(ROWS), late_zi="split")
    work(home)
    results = job.wait(timeout=0).results(details=True)
    assert results["day_pillar"].to_list() == ["丁丑", "甲子", "癸卯", None]
    assert results.drop("row_no").equals(from_file.results(details=True).drop("row_no"))
    table = lichun.chart_table(kind(ROWS), details=True, late_zi="split")
    assert table.equals(results) and table.schema == results.schema


def test_a_jobs_life(database_url, database, monkeypatch, tmp_path):
    monkeypatch.setenv("LICHUN_DATABASE_URL", database_url)
    job = lichun.jobs.submit(INTAKE / "clean.csv")
    assert (job.state, job.rows, jobs.get(database, job.id).name) == ("queued", 6, "clean.csv")
    with pytest.raises(TimeoutError, match="worker"):
        job.wait(timeout=0.01)
    with pytest.raises(lichun.InputError, match="wait for it"):
        job.results()
    job.cancel()
    with pytest.raises(lichun.LichunError, match="cancelled"):
        job.wait()
    job.retry()
    work(database)
    lichun.jobs.get(job.id).export(str(tmp_path / "out.csv"))
    assert as_expected(read_csv(tmp_path / "out.csv")) == EXPECTED
    assert job.results(details=True, lang="ko")["animal"][0] == "말"
    job.delete()
    with pytest.raises(lichun.InputError, match="no job"):
        lichun.jobs.get(job.id)


@pytest.mark.parametrize(
    ("source", "options"),
    [([], {}), (7, {}), ("nowhere.csv", {}), (ROWS, {"zone": "UTC"}), (ROWS, {"late_zi": "x"})],
)
def test_what_is_refused_stores_nothing(home, source, options):
    for function in (lichun.jobs.submit, lichun.chart_table):
        with pytest.raises(lichun.InputError):
            function(source, **options)
    assert jobs.newest(home) == []


def test_chart_table_needs_no_home(tmp_path, monkeypatch):
    monkeypatch.setenv("LICHUN_HOME", str(tmp_path / "home"))
    assert as_expected(lichun.chart_table(INTAKE / "clean.csv").to_dicts()) == EXPECTED
    assert list(tmp_path.iterdir()) == []


def test_the_reader_process_starts_without_the_heavy_libraries():
    code = (
        "import sys, lichun.jobs.reader_process; print({'polars', 'sqlalchemy'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_results_and_exports_can_be_readable(home, tmp_path):
    job = lichun.jobs.submit(ROWS, lang="ko")
    work(home)
    assert job.results(readable=True)["일주"][0] == "丁丑"
    job.export(tmp_path / "out.csv", lang="ja", readable=True)
    assert read_csv(tmp_path / "out.csv")[0]["日柱"] == "丁丑"
