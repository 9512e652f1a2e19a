import json
import stat
import subprocess
from pathlib import Path

import psutil
import pytest

from benchmarks.births import births, write_clean
from tests.support.jobs import EXPECTED, INTAKE, as_expected
from tests.support.needs import read_csv
from tests.support.servers import until


def shown(site, job_id):
    return json.loads(site.run("jobs", "show", job_id, "--format", "json").stdout)


def workers_of(site):
    home = str(site.settings["home"])
    return [
        process
        for process in psutil.process_iter(["environ"])
        if (process.info["environ"] or {}).get("LICHUN_HOME") == home
    ]


def test_with_nothing_running_a_submit_starts_and_stops_its_own_workers(site):
    done = site.run("jobs", "submit", INTAKE / "taiwan-big5.csv", "-o", "out.csv")
    assert "出生日期" in done.stderr and "Rows: 6" in done.stderr
    assert as_expected(read_csv(site.folder / "out.csv")) == EXPECTED
    assert shown(site, done.stdout.strip())["state"] == "done"
    assert workers_of(site) == []


def test_a_jobs_life(site):
    job_id = site.store_sky().submit(INTAKE / "mixed-rows.csv")
    assert shown(site, job_id)["state"] == "queued"
    assert "queued" in site.run("jobs", "export", job_id, "-o", "x.csv", status=2).stderr
    site.run("jobs", "cancel", job_id)
    assert "cancelled" in site.run("jobs", "wait", job_id, status=1).stderr
    site.run("jobs", "retry", job_id)
    assert "Row 6: " in site.run("jobs", "wait", job_id, status=3).stderr
    (listed,) = json.loads(site.run("jobs", "list", "--format", "json").stdout)
    assert (listed["id"], listed["computed"], listed["refused"]) == (job_id, 4, 7)
    site.run("jobs", "delete", job_id)
    assert site.sql("SELECT count(*) FROM chart_results") == [(0,)]
    assert [path.name for path in site.folder.iterdir()] == ["home"]


def test_a_deleted_job_is_in_no_file_of_a_running_service(served, tmp_path):
    def files_with_it():
        files = filter(Path.is_file, served.settings["home"].rglob("*"))
        return [path for path in files if b"ZQX" in path.read_bytes()]

    (file := tmp_path / "births.csv").write_text("id,born\nZQX-4711,1990-05-12\n")
    job_id = served.submit(file, "--tz", "UTC", "--wait")
    assert files_with_it()
    served.run("jobs", "delete", job_id)
    assert files_with_it() == []


@pytest.mark.slow
def test_a_stopped_export_leaves_no_file(served, tmp_path):
    job_id = served.submit(write_clean(births(40_000), tmp_path / "births.csv"), "--wait")
    (out := tmp_path / "out").mkdir()
    command = ("jobs", "export", job_id, "--details", "-o", out / "charts.xlsx")
    export = served.start(*command, TMPDIR=str(out))
    until(lambda: list(out.glob(".*.partial")), what="the unfinished file", every_s=0.005)
    export.terminate()
    assert (export.wait(), list(out.iterdir())) == (143, [])


def test_a_refused_file_stores_nothing(site):
    ambiguous = INTAKE / "refuse-date-order.csv"
    assert "--date-order" in site.run("jobs", "submit", ambiguous, status=2).stderr
    for flags, words in [(("-o", "x.pdf"), ".xlsx"), (("--late-zi", "x"), "split")]:
        assert words in site.run("jobs", "submit", INTAKE / "clean.csv", *flags, status=2).stderr
    assert site.run("jobs", "list", "--format", "json").stdout.strip() == "[]"


def test_the_export_never_replaces_the_input(site):
    file = write_clean(births(3), site.folder / "births.csv")
    assert "replace" in site.run("jobs", "submit", file, "-o", file, status=2).stderr


@pytest.mark.slow
def test_a_hundred_thousand_births_become_as_many_charts(served, tmp_path):
    job_id = served.submit(write_clean(births(100_000), tmp_path / "births.csv"), "--wait")
    counted = "SELECT status, count(DISTINCT id) FROM chart_results WHERE job_id = :id GROUP BY 1"
    assert served.sql(counted, id=job_id) == [("ok", 100_000)]


@pytest.mark.slow
def test_compute_stores_years(site):
    site.run("compute", 2024, 2026, "--wait")
    assert site.sql("SELECT count(*) FROM solar_terms WHERE year BETWEEN 2024 AND 2026") == [(72,)]


def test_the_token_is_made_once_and_kept_private(site):
    assert site.run("token").stdout == site.run("token").stdout
    assert stat.S_IMODE((site.folder / "home/token").stat().st_mode) == 0o600
    assert site.run("token", LICHUN_TOKEN="mine").stdout == "mine\n"


def test_standard_input_and_the_flags_that_answer_questions(served, tmp_path):
    flags = ["--header-row", "none", "--sex-codes", "2,1", "--short-years", "1900s", "--tz", "+07"]
    flags += ["--column", "born=2", "--column", "sex=3", "--date-order", "ymd", "--lang", "ko"]
    done = subprocess.run(
        [served.command, "jobs", "submit", "-", *flags, "-o", tmp_path / "out.csv"],
        input="Ann,85-01-25 06:05,2\nBo,85-02-30 06:05,1\nCy,90-05-12 14:30,1\n",
        capture_output=True,
        encoding="utf-8",
        env=served.env(),
    )
    assert done.returncode == 3, done.stderr
    first = read_csv(tmp_path / "out.csv")[0]
    assert (first["day_pillar"], first["luck_direction"]) == ("甲子", "forward")
    assert "  2행: " in done.stderr and "February" not in done.stderr


def test_check_shows_the_charts_or_the_question_and_stores_nothing(site):
    file = INTAKE / "refuse-date-order.csv"
    asked = site.run("jobs", "check", file, status=2)
    assert "--date-order" in asked.stderr and "03/04/1990" in asked.stdout
    found = json.loads(site.run("jobs", "check", file, "--date-order=dmy", "--format=json").stdout)
    assert found["results"][0]["born_utc"] == "1990-04-03T09:00:00Z"
    assert list(site.folder.iterdir()) == []


@pytest.mark.slow
def test_submit_and_export_write_readable_headers(site):
    flags = ("--readable", "--lang", "zh-Hans", "-o", "zh.csv")
    job_id = site.run("jobs", "submit", INTAKE / "clean.csv", *flags).stdout.strip()
    site.run("jobs", "export", job_id, "--readable", "--lang", "en", "-o", "en.csv")
    for name, header in (("zh.csv", "日柱"), ("en.csv", "Day pillar")):
        assert read_csv(site.folder / name)[0][header] == EXPECTED[0]["day_pillar"]
