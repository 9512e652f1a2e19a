"""Bringing a database to the current schema."""

from importlib.resources import files

from sqlalchemy import Connection, func, inspect, select, text

from lichun.errors import LichunError
from lichun.store.database import Database, is_sqlite
from lichun.store.lookups import fill_lookups

HEAD = "0007"
"""The last migration. Knowing it here spares every command the import of Alembic."""

_LOCK_KEY = int.from_bytes(b"lichun")


def is_current(database: Database) -> bool:
    with database.read() as connection:
        return _version(connection) == HEAD


def ensure_current(database: Database) -> Database:
    if not is_current(database):
        upgrade(database)
    return database


def upgrade(database: Database) -> None:
    """Migrate in one transaction, under a lock, so that any number may start at once."""
    from alembic import command
    from alembic.config import Config

    with database.write() as connection:
        if not is_sqlite(connection):
            connection.execute(select(func.pg_advisory_xact_lock(_LOCK_KEY)))
        if (version := _version(connection) or "") > HEAD:
            raise LichunError(
                f"The database has schema {version}, from a later Lichun than this one "
                f"(schema {HEAD}): upgrade Lichun."
            )
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
        command.upgrade(config, "head")
        fill_lookups(connection)


def _version(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))
