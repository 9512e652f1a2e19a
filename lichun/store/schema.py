"""Bringing a database to the current schema."""

import re
from importlib.resources import files

from sqlalchemy import Connection, func, inspect, select, text
from sqlalchemy.schema import CreateSchema

from lichun.errors import LichunError
from lichun.store.database import Database, is_sqlite
from lichun.store.tables import metadata

HEAD = "0008"
"""The last migration. Knowing it here spares every command the import of Alembic."""

_LOCK_KEY = int.from_bytes(b"lichun")
# Every Alembic application has a table of this name. Beside these two, it is ours.
_VERSIONS = "alembic_version"
_OUR_TABLES = {_VERSIONS, "sky_years", "chunk_inputs"}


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

    from lichun.store.lookups import fill_lookups

    with database.write() as connection:
        if not is_sqlite(connection):
            connection.execute(select(func.pg_advisory_xact_lock(_LOCK_KEY)))
        if database.schema and not inspect(connection).has_schema(database.schema):
            connection.execute(CreateSchema(database.schema))
        if not (version := _version(connection)):
            _refuse_a_clash(connection)
        elif version > HEAD:
            raise LichunError(
                f"The database has schema {version}, from a later Lichun than this one "
                f"(schema {HEAD}): upgrade Lichun."
            )
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
        command.upgrade(config, "head")
        fill_lookups(connection)


def _version(connection: Connection) -> str | None:
    """None if Lichun has not made its tables here."""
    if not _OUR_TABLES.issubset(inspect(connection).get_table_names()):
        return None
    versions = " ".join(connection.scalars(text(f"SELECT version_num FROM {_VERSIONS}")))
    return versions if re.fullmatch(r"\d{4}", versions) else None


def _refuse_a_clash(connection: Connection) -> None:
    found = inspect(connection)
    names = {*found.get_table_names(), *found.get_view_names()}
    if taken := sorted(names & {_VERSIONS, *metadata.tables}):
        fix = (
            "set LICHUN_DATABASE_URL to a file of Lichun's own"
            if is_sqlite(connection)
            else "set LICHUN_DATABASE_SCHEMA to a new name, to give Lichun a schema of its own"
        )
        raise LichunError(
            f"Another application uses this database (it has {', '.join(taken[:3])}), "
            f"so nothing was changed: {fix}."
        )
