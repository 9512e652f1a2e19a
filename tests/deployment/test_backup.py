"""The commands of docs/backup.md, as they are written there."""

import os
import re
import subprocess

from lichun.settings import Settings
from lichun.store import jobs, results
from lichun.store.database import Database
from lichun.store.schema import ensure_current, is_current
from tests.support.jobs import EXPECTED, INTAKE, add_job, as_expected, run_job, work
from tests.support.needs import ROOT, need, program
from tests.support.quick_sky import computed_sky  # noqa: F401
from tests.support.servers import postgres_programs

# With no Docker engine, a command in the container runs here, and the others do nothing.
DOCKER = 'docker() { if [ "$2" = exec ]; then shift 4; "$@"; fi; }\n'


def run_blocks(heading, folder, between, **env):
    """The first block under the heading backs up, and the second restores."""
    section = (ROOT / "docs/backup.md").read_text().split(f"## {heading}\n")[1].split("\n## ")[0]
    back_up, restore = re.findall(r"```sh\n(.*?)```", section, re.DOTALL)
    env["PATH"] = f"{postgres_programs()}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["sh", "-ec", DOCKER + back_up], cwd=folder, env=env, check=True)
    between()
    subprocess.run(["sh", "-ec", DOCKER + restore], cwd=folder, env=env, check=True)


def assert_restores(open_database, heading, folder, **env):
    database, file = ensure_current(open_database()), INTAKE / "clean.csv"
    done, queued = run_job(database, file), add_job(database, file)

    def go_wrong():
        jobs.delete(database, done.id)
        add_job(database, file)
        database.engine.dispose()

    run_blocks(heading, folder, go_wrong, **env)
    restored = open_database()
    assert is_current(restored)
    work(restored)
    assert [job.id for job in jobs.newest(restored)] == [queued.id, done.id]
    for job in (done, queued):
        assert as_expected(results.page(restored, job.id, 0, 10, {})) == EXPECTED
    restored.engine.dispose()


def test_sqlite(tmp_path):
    need(program("sqlite3"), "sqlite3")
    settings = Settings(home=tmp_path / ".local/share/lichun")
    assert_restores(lambda: Database.of(settings), "SQLite", tmp_path, HOME=str(tmp_path))
    assert (settings.home / "lichun.db").stat().st_mode & 0o777 == 0o600


def test_postgres(postgres, tmp_path):
    postgres.run("DROP DATABASE IF EXISTS lichun WITH (FORCE)")
    url, server = postgres.new_database("lichun"), {"PGHOST": "127.0.0.1"}
    server["PGPORT"] = str(postgres.port)
    assert_restores(lambda: Database(url), "Postgres under Compose", tmp_path, **server)
    postgres.run("DROP DATABASE lichun WITH (FORCE)")
