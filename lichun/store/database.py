"""Connections to SQLite or Postgres. Each process makes its own `Database`."""

import sqlite3
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from importlib import import_module
from typing import Any

from sqlalchemy import (
    URL,
    Connection,
    Engine,
    Select,
    Table,
    create_engine,
    event,
    exc,
    func,
    make_url,
    select,
    text,
)

from lichun.errors import InputError, LichunError
from lichun.settings import Settings

OLDEST_SQLITE = (3, 34)

_BUSY_S = 60
_POSTGRES_DEFAULTS = {
    "application_name": "lichun",
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "tcp_user_timeout": "30000",
}
# Whatever the database's own defaults are. The driver reads times in the ISO style only.
_POSTGRES_SETTINGS = {"DateStyle": "ISO, YMD", "TimeZone": "UTC", "extra_float_digits": "3"}
_CLOCK = select(func.clock_timestamp())
_END_STALLED = """
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND usename = current_user
        AND application_name = 'lichun'
        AND xact_start IS NOT NULL AND wait_event = 'ClientRead'
        AND state_change < clock_timestamp() - :patience
"""


class DatabaseError(LichunError):
    """The database is down or refused a statement. The message holds no row's values."""


class Database:
    def __init__(self, url: str | URL, schema: str | None = None) -> None:
        self.schema = schema
        self.engine = _engine(url, schema)
        # Closing the last connection moves SQLite's log into its file, which then stands alone.
        weakref.finalize(self, self.engine.dispose)

    @classmethod
    def of(cls, settings: Settings) -> "Database":
        if settings.database_url:
            return cls(settings.database_url, settings.database_schema)
        path = settings.in_home("lichun.db")
        if not path.exists():
            # For its owner alone, even in a folder that others can read. SQLite's log follows suit.
            path.touch(0o600)
        return cls(URL.create("sqlite", database=str(path)), settings.database_schema)

    @contextmanager
    def read(self) -> Iterator[Connection]:
        try:
            with self.engine.connect() as connection:
                # Now, so that a statement sent straight to the driver has our settings too.
                connection.begin()
                yield connection
        except (exc.DBAPIError, exc.TimeoutError, self.engine.dialect.loaded_dbapi.Error) as error:
            # Lines after the first can quote a row, and birth data must stay out of logs.
            cause = str(getattr(error, "orig", error)).strip().partition("\n")[0]
            raise DatabaseError(f"The database failed: {cause}") from None

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """One transaction."""
        with self.read() as connection:
            if is_sqlite(connection):
                # A transaction that reads first cannot wait for the write lock later.
                when_free(connection.connection.driver_connection, "BEGIN IMMEDIATE")
            yield connection
            connection.commit()

    def end_stalled_transactions(self, patience: timedelta) -> int:
        """Free the locks of Lichun processes that froze or vanished in mid-transaction.

        Postgres has a timeout for an idle transaction, but none fires during a COPY.
        """
        if is_sqlite(self.engine):
            return 0
        with self.read() as connection:
            return len(connection.execute(text(_END_STALLED), {"patience": patience}).all())

    def settle_log(self) -> None:
        """Move SQLite's log into its file now, so that the next job need not stop for that."""
        if is_sqlite(self.engine):
            with self.read() as connection:
                connection.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()

    def empty_log(self) -> None:
        """Wipe the copies of deleted rows from SQLite's log, unless a long query needs them."""
        if is_sqlite(self.engine):
            with self.read() as connection:
                # Writers wait for as long as this does.
                connection.exec_driver_sql("PRAGMA busy_timeout = 2000")
                truncate, end_s = text("PRAGMA wal_checkpoint(TRUNCATE)"), time.monotonic() + 2
                # It does not wait for another checkpoint, but says that it was busy.
                while connection.scalar(truncate) and time.monotonic() < end_s:
                    time.sleep(0.02)
                connection.exec_driver_sql(f"PRAGMA busy_timeout = {_BUSY_S * 1000}")


def is_sqlite(connection: Connection | Engine) -> bool:
    return connection.dialect.name == "sqlite"


def now(connection: Connection) -> datetime:
    """The database's clock, so that leases do not depend on the workers' clocks agreeing."""
    if is_sqlite(connection):
        return datetime.now(UTC)
    return connection.execute(_CLOCK).scalar_one()


def read_bytes(connection: Connection, query: Select[bytes]) -> bytes | None:
    """One large value. Through SQLAlchemy, Postgres would send it as hexadecimal text."""
    if is_sqlite(connection):
        return connection.scalar(query)
    compiled = query.compile(connection)
    cursor: Any = connection.connection.cursor(binary=True)
    row = cursor.execute(str(compiled), compiled.params).fetchone()
    return row and row[0]


def upsert(connection: Connection, table: Table) -> Any:
    """An INSERT that takes `on_conflict_do_nothing` and `on_conflict_do_update`."""
    # Only the dialect in use: the other would add a tenth of a second to every command.
    return import_module(f"sqlalchemy.dialects.{connection.dialect.name}").insert(table)


def when_free(driver: Any, statement: str) -> None:
    """Run a statement that needs SQLite's write lock.

    SQLite's own wait sleeps up to 0.1 s at a time, which leaves the lock idle between workers, and
    it does not wait at all to change the journal mode.
    """
    started_s = time.monotonic()
    driver.execute("PRAGMA busy_timeout = 0")
    try:
        while True:
            try:
                driver.execute(statement)
                return
            except sqlite3.OperationalError as error:
                waited_s = time.monotonic() - started_s
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or waited_s > _BUSY_S:
                    raise
                time.sleep(0.001 if waited_s < 1 else 0.01)
    finally:
        driver.execute(f"PRAGMA busy_timeout = {_BUSY_S * 1000}")


def _engine(address: str | URL, schema: str | None) -> Engine:
    refusal = InputError(
        "LICHUN_DATABASE_URL is not valid: "
        "use postgresql://USER:PASSWORD@HOST/NAME or sqlite:////path/to/file.db."
    )
    try:
        url = make_url(address)
    except (exc.ArgumentError, ValueError):
        raise refusal from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return _postgres_engine(url, schema)
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:") or url.query:
        raise refusal
    return _sqlite_engine(url, schema)


def _postgres_engine(url: URL, schema: str | None) -> Engine:
    """Nothing is kept in the session: PgBouncer may give each transaction another."""
    engine = create_engine(
        url.set(drivername="postgresql+psycopg", query=_POSTGRES_DEFAULTS | dict(url.query)),
        connect_args={"prepare_threshold": None},
        # Workers add to one job's counts at once, which a stricter level would refuse.
        isolation_level="READ COMMITTED",
        pool_pre_ping=True,
        hide_parameters=True,
    )
    settings = _POSTGRES_SETTINGS | ({"search_path": schema} if schema else {})
    statements = "; ".join(f"SET LOCAL {name} = '{value}'" for name, value in settings.items())

    @event.listens_for(engine, "begin")
    def set_up(connection: Connection) -> None:
        connection.exec_driver_sql(statements)

    return engine


def _sqlite_engine(url: URL, schema: str | None) -> Engine:
    if schema:
        raise InputError(
            "LICHUN_DATABASE_SCHEMA is for Postgres, and this database is SQLite: "
            "unset it, or set LICHUN_DATABASE_URL to a postgresql:// address."
        )
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        raise LichunError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and Lichun needs "
            f"{'.'.join(map(str, OLDEST_SQLITE))} or later: use a newer Python, or Postgres."
        )
    # The driver then begins no transaction of its own: `Database.write` does.
    arguments = {"timeout": _BUSY_S, "isolation_level": None}
    url = url.set(drivername="sqlite")
    engine = create_engine(url, connect_args=arguments, hide_parameters=True, max_overflow=40)
    event.listen(engine, "connect", _set_up_sqlite)
    return engine


def _set_up_sqlite(driver: sqlite3.Connection, _record: object) -> None:
    # This takes effect in a new file only. Larger pages halve the cost of committing a chunk.
    driver.execute("PRAGMA page_size = 16384")
    when_free(driver, "PRAGMA journal_mode = WAL")
    driver.execute("PRAGMA synchronous = FULL")
    driver.execute("PRAGMA foreign_keys = ON")
    # Deleted births are overwritten, not left in free pages.
    driver.execute("PRAGMA secure_delete = ON")
    # Each checkpoint waits twice for the disk. The default of 1,000 pages is only a few chunks.
    driver.execute("PRAGMA wal_autocheckpoint = 4000")
    driver.execute(f"PRAGMA journal_size_limit = {64 * 2**20}")
