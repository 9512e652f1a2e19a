"""A kombu transport on a SQLite file.

It has the tables of kombu's SQLAlchemy transport. Unlike that one it is quick, keeps no delivered
message, has broadcasts, and does not load SQLAlchemy's ORM, which takes a tenth of a second.
"""

import json
import math
import sqlite3
import time
from contextlib import closing, suppress
from functools import cache, cached_property
from queue import Empty
from typing import Any

from kombu.transport import TRANSPORT_ALIASES, virtual
from sqlalchemy import Engine, create_engine, event, make_url
from sqlalchemy.exc import OperationalError

from lichun.store.database import when_free

SCHEME = "lichun"
MAX_UNREAD = 1000
"""A listener with this many broadcasts unread is taken for dead."""

_LOOK_EVERY_S = 0.01

_TABLES = (
    "kombu_queue (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT UNIQUE)",
    "kombu_message (id INTEGER PRIMARY KEY AUTOINCREMENT, visible BOOLEAN, timestamp DATETIME, "
    "payload TEXT NOT NULL, version SMALLINT NOT NULL, queue_id INTEGER)",
    "bindings (exchange, routing_key, pattern, queue, UNIQUE (exchange, routing_key, queue))",
    "held (key PRIMARY KEY, payload)",
)
_QUEUE = "(SELECT id FROM kombu_queue WHERE name = ?)"
_MESSAGES = f"kombu_message WHERE queue_id = {_QUEUE}"
_PUT = f"INSERT INTO kombu_message (queue_id, payload, visible, version) VALUES ({_QUEUE}, ?, 1, 1)"


class Channel(virtual.Channel):
    # With bindings that all processes share, `celery inspect` and Flower reach the workers.
    supports_fanout = True

    def rows(self, sql: str, *values: object) -> list[Any]:
        with closing(_engine(self.connection.client.hostname).raw_connection()) as connection:
            cursor = connection.cursor()
            cursor.execute(sql, values)
            return list(cursor.fetchall())

    def change(self, sql: str, *values: object) -> int:
        with _engine(self.connection.client.hostname).connect() as connection:
            return connection.exec_driver_sql(sql, values).rowcount

    def get_table(self, exchange: str) -> list[Any]:
        return self.rows(
            "SELECT routing_key, pattern, queue FROM bindings WHERE exchange = ?", exchange
        )

    def _new_queue(self, queue: str, **_options: Any) -> None:
        if not self.rows(f"SELECT {_QUEUE}", queue)[0][0]:
            self.change("INSERT OR IGNORE INTO kombu_queue (name) VALUES (?)", queue)

    def _queue_bind(self, exchange: str, routing_key: str, pattern: str, queue: str) -> None:
        if self.typeof(exchange).type == "fanout":
            # A new worker must not obey what was said to a dead one of the same name.
            self._purge(queue)
        binding = (exchange, routing_key, pattern, queue)
        self.change("INSERT OR IGNORE INTO bindings VALUES (?, ?, ?, ?)", *binding)

    def _lookup(self, exchange: str, routing_key: str, default: Any = None) -> list[str]:
        queues = set(super()._lookup(exchange, routing_key, default))
        if self.typeof(exchange).type != "direct":
            for dead in [queue for queue in queues if self._size(queue) >= MAX_UNREAD]:
                self._delete(dead)
                queues.remove(dead)
        return list(queues)

    def _put_fanout(self, exchange: str, message: Any, routing_key: str, **_options: Any) -> None:
        for queue in self._lookup(exchange, routing_key):
            self._put(queue, message)

    def _put(self, queue: str, message: Any, **_options: Any) -> None:
        self._new_queue(queue)
        self.change(_PUT, queue, json.dumps(message))

    def _size(self, queue: str) -> int:
        return self.rows(f"SELECT count(*) FROM {_MESSAGES}", queue)[0][0]

    def _get(self, queue: str) -> Any:
        """Look without the write lock, and delete on delivery. kombu keeps every row for ever."""
        while oldest := self.rows(
            f"SELECT id, payload FROM {_MESSAGES} ORDER BY id LIMIT 1", queue
        ):
            # With the payload, since SQLite may already have given the id to a new message.
            if self.change("DELETE FROM kombu_message WHERE id = ? AND payload = ?", *oldest[0]):
                return json.loads(oldest[0][1])
        raise Empty

    def _purge(self, queue: str) -> int:
        return self.change(f"DELETE FROM {_MESSAGES}", queue)

    def _delete(self, queue: str, *_binding: Any, **_options: Any) -> None:
        self.change("DELETE FROM bindings WHERE queue = ?", queue)
        self._purge(queue)
        self.change("DELETE FROM kombu_queue WHERE name = ?", queue)


class Transport(virtual.Transport):
    Channel = Channel
    can_parse_url = True
    default_port = 0
    driver_type = "sql"
    driver_name = "sqlalchemy"
    implements = virtual.Transport.implements.extend(
        exchange_type=frozenset(["direct", "topic", "fanout"])
    )
    connection_errors = (OperationalError, sqlite3.OperationalError)

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:
        """Read the queues only when the file has changed, which costs microseconds to ask."""
        from celery.worker import state

        deadline_s = time.monotonic() + (math.inf if timeout is None else timeout)
        seen = None
        # Celery itself notices a request to stop only between calls.
        while not seen or (time.monotonic() < deadline_s and state.should_stop is None):
            if (version := self._watcher.execute("PRAGMA data_version").fetchall()) != seen:
                seen = version
                with suppress(Empty):
                    self.cycle.get(self._deliver)
                    return
            time.sleep(_LOOK_EVERY_S)
        raise TimeoutError

    def close_connection(self, connection: Any) -> None:
        super().close_connection(connection)
        if watcher := self.__dict__.pop("_watcher", None):
            watcher.close()

    @cached_property
    def _watcher(self) -> sqlite3.Connection:
        path = str(make_url(self.client.hostname).database)
        return sqlite3.connect(path, timeout=10, check_same_thread=False)


@cache
def _engine(url: str) -> Engine:
    engine = create_engine(url, connect_args={"timeout": 10, "isolation_level": None})
    event.listen(engine, "connect", _set_up)
    with engine.connect() as connection:
        # Under the write lock: processes that start together race to create the tables.
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        for table in _TABLES:
            connection.exec_driver_sql(f"CREATE TABLE IF NOT EXISTS {table}")
        connection.commit()
    return engine


def _set_up(driver: sqlite3.Connection, _record: object) -> None:
    when_free(driver, "PRAGMA journal_mode = WAL")
    # A power cut can lose the last messages. Wake-ups are repeated.
    driver.execute("PRAGMA synchronous = NORMAL")
    driver.execute("PRAGMA secure_delete = ON")


TRANSPORT_ALIASES[SCHEME] = f"{__name__}:Transport"
