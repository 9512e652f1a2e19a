"""Alembic's entry point. `lichun.store.schema` passes the connection, with its lock held."""

from alembic import context
from sqlalchemy import Connection

from lichun.settings import load_settings
from lichun.store.database import Database
from lichun.store.tables import metadata


def migrate(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata, render_as_batch=True)
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    migrate(given)
else:
    with Database.of(load_settings()).write() as own:
        migrate(own)
