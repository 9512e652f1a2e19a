"""`make release-fixtures`: record what the checked-out commit stores and promises."""

import gzip
import json
import re
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi.testclient import TestClient

from lichun.settings import Settings
from service.web.app import create_app
from tests.release import interface
from tests.support.needs import CASES, ROOT
from tests.support.servers import Postgres, postgres_programs, until
from tests.support.site import Site, kill_tree

RELEASES = Path(__file__).with_name("fixtures")
INTAKE = CASES / "intake"
KEYED_FILE, KEY = INTAKE / "clean.csv", {"Idempotency-Key": "kept-across-releases"}
# The state in which each job is left, its file and its flags.
JOBS = [
    ("done", INTAKE / "china-gbk.csv", "--lang", "zh-Hans"),
    ("done", INTAKE / "mixed-rows.csv"),
    ("cancelled", INTAKE / "workbook.xlsx", "--late-zi", "split"),
    ("queued", INTAKE / "korea-cp949.csv"),
    ("queued", INTAKE / "vietnam-semicolon.csv", "--time-basis", "clock"),
    ("queued", INTAKE / "mixed-rows.csv", "--calendar", "japan"),
]
JOB_VIEWS = ("chart_results", "chart_details", "luck_pillars")


def submit_with_key(site):
    app = create_app(Settings(**site.settings, token="token"))
    with TestClient(app, headers={"Authorization": "Bearer token"}) as api:
        answer = api.post("/api/jobs", files={"file": KEYED_FILE.read_bytes()}, headers=KEY)
    app.state.lichun.backend.database.engine.dispose()
    return answer.raise_for_status().json()["id"]


def finish_jobs(site, states):
    for job_id, state in states.items():
        if state == "cancelled":
            site.run("jobs", "retry", job_id)
    worker = site.start("worker", "--concurrency", 1)
    until(lambda: not site.sql("SELECT id FROM jobs WHERE state <> 'done'"), what="the jobs")
    kill_tree(worker)


def view_rows(site, view, columns="*"):
    order = "job_id, row_no" + ", number" * (view == "luck_pillars")
    return [list(row) for row in site.sql(f"SELECT {columns} FROM {view} ORDER BY {order}")]


def _store_jobs(site):
    states = {}
    for state, file, *flags in JOBS:
        waits = state == "done"
        status = 3 if waits and "mixed" in file.name else 0
        states[job_id := site.submit(file, *flags, *["--wait"] * waits, status=status)] = state
        if state == "cancelled":
            site.run("jobs", "cancel", job_id)
    return states | {submit_with_key(site): "queued"}


def _results(site, states):
    """What this release makes of the stored jobs, once it has finished them."""
    finish_jobs(site, states)
    exports = {}
    for job_id in states:
        site.run("jobs", "export", job_id, "--details", "-o", "export.csv")
        exports[job_id] = (site.folder / "export.csv").read_text("utf-8-sig")
    views = {view: view_rows(site, view) for view in JOB_VIEWS}
    return {"states": states, "exports": exports, "views": views}


def _sqlite_file(site):
    copy = site.folder / "copy.db"
    with closing(sqlite3.connect(site.settings["home"] / "lichun.db")) as connection:
        connection.execute("VACUUM INTO ?", [str(copy)])
    return copy.read_bytes()


def _postgres_dump(site):
    command = [postgres_programs() / "pg_dump", "--no-owner", "--rows-per-insert=500"]
    dump = subprocess.check_output([*command, site.settings["database_url"]])
    # Without psql's commands and this server's settings, any client loads it into any version.
    return re.sub(rb"(?m)^(\\|SET |--).*\n", b"", dump)


def _write_json(path, value):
    path.write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n", "utf-8")


def _write_packed(path, data):
    path.write_bytes(gzip.compress(data, mtime=0))


def main():
    def git(*arguments):
        return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()

    if git("status", "--porcelain", "--", "lichun", "worker", "feeds", "service", "migrations"):
        raise SystemExit("Commit the source first: the fixtures are named after the commit.")
    folder = RELEASES / git("rev-parse", "--short=7", "HEAD")
    folder.mkdir(parents=True)
    with TemporaryDirectory() as first, TemporaryDirectory() as second, Postgres() as postgres:
        on_postgres = Site(second, database_url=postgres.new_database())
        stores = [
            (Site(first), "sqlite", "sqlite.db.gz", _sqlite_file),
            (on_postgres, "postgres", "postgres.sql.gz", _postgres_dump),
        ]
        for site, kind, name, snapshot in stores:
            with site:
                states = _store_jobs(site)
                _write_packed(folder / name, snapshot(site))
                results = json.dumps(_results(site, states), ensure_ascii=False)
                _write_packed(folder / f"{kind}-results.json.gz", results.encode())
        with on_postgres as site:
            site.serve("--no-worker", ready="/healthz")
            promises = {
                "python": interface.python_names(),
                "commands": interface.commands(),
                "routes": interface.routes(site.get("/openapi.json").json()),
                "columns": interface.columns(site.database),
            }
    _write_json(folder / "interface.json", promises)
    feeds = [[*request, interface.uids(*request)] for request in interface.feed_requests()]
    _write_packed(folder / "uids.json.gz", json.dumps(feeds).encode())
    print(f"Wrote {folder.relative_to(ROOT)}: commit it, and never edit it.")


if __name__ == "__main__":
    main()
