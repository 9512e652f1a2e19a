import psycopg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect, text

from lichun.errors import InputError, LichunError
from lichun.settings import Settings
from lichun.store import schema
from lichun.store.database import Database, DatabaseError
from lichun.store.tables import metadata
from tests.support.jobs import INTAKE, run_job
from tests.support.needs import ROOT
from tests.support.quick_sky import computed_sky  # noqa: F401
from tests.support.servers import free_port
from tests.support.site import Site


def test_the_migrations_yield_exactly_the_declared_schema(database):
    with database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_head_is_the_last_migration():
    assert ScriptDirectory(str(ROOT / "migrations")).get_heads() == [schema.HEAD]


@pytest.mark.slow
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


def test_upgrading_a_current_database_is_no_error(database):
    schema.upgrade(database)
    assert schema.is_current(database)


def test_a_version_table_that_another_application_writes_to_is_a_clash(database):
    with database.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = 'ae1027a6acf'"))
    with pytest.raises(LichunError, match="Another application"):
        schema.ensure_current(database)


@pytest.mark.parametrize("url", ["mysql://x/y", "sqlite://", "no url", "postgres://x:port/y"])
def test_other_databases_are_refused(url):
    with pytest.raises(InputError, match="LICHUN_DATABASE_URL"):
        Database(url)


def test_an_unreachable_database_is_named_without_its_password():
    with pytest.raises(DatabaseError, match="refused") as caught:
        schema.is_current(Database(f"postgres://me:hunter2@127.0.0.1:{free_port()}/x"))
    assert "hunter2" not in str(caught.value)


def other_application(database, version):
    """Its version table is made by Alembic itself."""
    with database.write() as connection:
        MigrationContext.configure(connection)._ensure_version_table()
        if version:
            connection.execute(text("INSERT INTO alembic_version VALUES (:v)"), {"v": version})
        connection.execute(text("CREATE TABLE jobs (title TEXT)"))
        connection.execute(text("INSERT INTO jobs VALUES ('baker')"))


def contents(database):
    with database.read() as connection:
        names = inspect(connection).get_table_names()
        return {name: connection.execute(text(f"SELECT * FROM {name}")).all() for name in names}


@pytest.mark.parametrize("version", ["ae1027a6acf", "0001", schema.HEAD, None])
def test_another_alembic_applications_database_is_named_and_left_alone(database_url, version):
    database = Database(database_url)
    other_application(database, version)
    before = contents(database)
    assert not schema.is_current(database)
    fix = "LICHUN_DATABASE_URL" if "sqlite" in database_url else "LICHUN_DATABASE_SCHEMA"
    with pytest.raises(LichunError, match=f"Another application.*alembic_version, jobs.*{fix}"):
        schema.ensure_current(database)
    assert contents(database) == before


def test_tables_of_other_names_are_no_clash_and_one_of_ours_is(database_url):
    database = Database(database_url)
    with database.write() as connection:
        connection.execute(text("CREATE TABLE charts (title TEXT)"))
    with pytest.raises(LichunError, match=r"it has charts\)"):
        schema.ensure_current(database)
    with database.write() as connection:
        connection.execute(text("ALTER TABLE charts RENAME TO graphs"))
    assert schema.is_current(schema.ensure_current(database))


def test_with_a_schema_of_its_own_lichun_runs_beside_the_other_application(postgres):
    url = postgres.new_database()
    other_application(theirs := Database(url), schema.HEAD)
    before = contents(theirs)
    ours = schema.ensure_current(Database.of(Settings(database_url=url, database_schema="user")))
    assert run_job(ours, INTAKE / "clean.csv").computed == 6
    assert contents(theirs) == before
    with psycopg.connect(url) as reader:
        assert len(reader.execute('SELECT * FROM "user".chart_results').fetchall()) == 6


def test_a_schema_is_refused_for_sqlite(tmp_path):
    with pytest.raises(InputError, match="is for Postgres"):
        Database.of(Settings(home=tmp_path, database_schema="lichun"))
