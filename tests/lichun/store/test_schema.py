import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import text

from lichun.errors import InputError, LichunError
from lichun.store import schema
from lichun.store.database import Database, DatabaseError
from lichun.store.tables import metadata
from tests.support.needs import ROOT
from tests.support.servers import free_port
from tests.support.site import Site


def test_the_migrations_yield_exactly_the_declared_schema(database):
    with database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_head_is_the_last_migration():
    assert ScriptDirectory(str(ROOT / "migrations")).get_heads() == [schema.HEAD]


def test_processes_may_migrate_at_once(database_url, tmp_path):
    with Site(tmp_path, database_url=database_url) as site:
        processes = [site.start("db", "upgrade") for _ in range(3)]
        assert [process.wait() for process in processes] == [0, 0, 0], site.log.read_text()
        assert site.sql("SELECT count(*) FROM pillars") == [(60,)]


def test_a_later_releases_database_is_left_alone(database):
    with database.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(LichunError, match="upgrade Lichun"):
        schema.ensure_current(database)


@pytest.mark.parametrize("url", ["mysql://x/y", "sqlite://", "no url", "postgres://x:port/y"])
def test_other_databases_are_refused(url):
    with pytest.raises(InputError, match="LICHUN_DATABASE_URL"):
        Database(url)


def test_an_unreachable_database_is_named_without_its_password():
    with pytest.raises(DatabaseError, match="refused") as caught:
        schema.is_current(Database(f"postgres://me:hunter2@127.0.0.1:{free_port()}/x"))
    assert "hunter2" not in str(caught.value)
