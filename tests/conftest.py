import fcntl
import os
import secrets
import shutil
from contextlib import suppress

import pytest
from hypothesis import settings

from lichun.store.database import Database, is_sqlite
from lichun.store.schema import ensure_current
from tests.support.forked_commands import ForkedCommands
from tests.support.image import build_environment
from tests.support.instants import remember_instants
from tests.support.needs import need, program
from tests.support.servers import Postgres, Redis, postgres_programs
from tests.support.site import Site

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# A developer's own database and broker are never the tests'.
for name in [name for name in os.environ if name.startswith("LICHUN_")]:
    del os.environ[name]
# With it, each of the many commands that the tests start would compile the source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def pytest_collection_finish():
    # If the solver is broken, its own tests say how.
    with suppress(Exception):
        remember_instants()


@pytest.fixture(scope="session")
def postgres():
    need(postgres_programs(), "Postgres")
    # Tests that crash Postgres start their own, which does write to the disk.
    with Postgres("-c", "fsync=off", "-c", "autovacuum=off") as server:
        yield server


@pytest.fixture
def redis_server():
    need(program("redis-server"), "Redis")
    with Redis() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path):
    """Of an empty database; or of the one that the fixture `database` makes, if it is in use."""
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/test.db"
    postgres = request.getfixturevalue("postgres")
    if "database" in request.fixturenames:
        return postgres.url(f"test_{secrets.token_hex(4)}")
    return postgres.new_database()


@pytest.fixture(scope="session")
def migrated_sqlite(tmp_path_factory):
    path = tmp_path_factory.mktemp("migrated") / "lichun.db"
    ensure_current(Database(f"sqlite:///{path}")).engine.dispose()
    return path


@pytest.fixture(scope="session")
def migrated_postgres(postgres):
    ensure_current(Database(postgres.new_database("migrated"))).engine.dispose()
    return "migrated"


@pytest.fixture
def database(database_url, request):
    """A migrated, empty database of each kind. Copying one is much quicker than migrating."""
    opened = Database(database_url)
    name = opened.engine.url.database
    if is_sqlite(opened.engine):
        shutil.copy(request.getfixturevalue("migrated_sqlite"), name)
    else:
        postgres = request.getfixturevalue("postgres")
        postgres.new_database(name, template=request.getfixturevalue("migrated_postgres"))
    yield opened
    opened.engine.dispose()
    if not is_sqlite(opened.engine):
        # Now, before its files reach the disk: removing them all at the end takes ten seconds.
        postgres.run(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def forks():
    with ForkedCommands() as started:
        yield started


@pytest.fixture
def site(tmp_path, forks):
    """An empty home folder, with nothing running."""
    with Site(tmp_path, forks=forks) as new:
        yield new


@pytest.fixture(scope="session")
def served(tmp_path_factory, forks):
    """A running `lichun serve`, shared by the tests that do it no harm."""
    with Site(tmp_path_factory.mktemp("served"), forks=forks) as running:
        running.store_sky().serve("--concurrency", 1)
        yield running


@pytest.fixture(scope="session")
def shipped(tmp_path_factory):
    """The `lichun` command as the Dockerfile installs it, with no development package beside it."""
    run = tmp_path_factory.getbasetemp()
    run = run.parent if "PYTEST_XDIST_WORKER" in os.environ else run
    with (run / "image.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (run / "image").exists():
            (run / "image").mkdir()
            build_environment(run / "image")
    return run / "image/env/bin/lichun"
