"""kombu's SQLAlchemy transport on a SQLite file, made quick and kept small."""

import json
import sqlite3
from queue import Empty
from typing import Any

from kombu.transport import TRANSPORT_ALIASES
from kombu.transport import sqlalchemy as sqla
from sqlalchemy import Engine, create_engine, event, text
from sqlalchemy.orm import sessionmaker

from lichun.store.database import when_free

SCHEME = "lichun"

_QUEUE = "(SELECT id FROM kombu_queue WHERE name = :queue)"
_OLDEST = f"SELECT id, payload FROM kombu_message WHERE queue_id = {_QUEUE} ORDER BY id LIMIT 1"
_COUNT = f"SELECT count(*) FROM kombu_message WHERE queue_id = {_QUEUE}"
_PUT = (
    "INSERT INTO kombu_message (queue_id, payload, visible, version) "
    f"VALUES ({_QUEUE}, :payload, 1, 1)"
)


class Channel(sqla.Channel):
    """It leaves kombu's session alone, which keeps a pooled connection and is never closed."""

    def _open(self) -> tuple[Engine, sessionmaker[Any]]:
        url = self.connection.client.hostname
        if url not in self._engines:
            engine = create_engine(url, connect_args={"timeout": 10, "isolation_level": None})
            event.listen(engine, "connect", _set_up)
            with engine.connect() as connection:
                # Under the write lock: processes that start together race to create the tables.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                sqla.metadata.create_all(connection)
                connection.commit()
            self._engines[url] = engine, sessionmaker(bind=engine)
        return self._engines[url]

    def _new_queue(self, queue: str, **_options: Any) -> None:
        self._run("INSERT OR IGNORE INTO kombu_queue (name) VALUES (:queue)", queue=queue)

    def _put(self, queue: str, message: Any, **_options: Any) -> None:
        self._new_queue(queue)
        self._run(_PUT, queue=queue, payload=json.dumps(message))

    def _size(self, queue: str) -> int:
        return self._run(_COUNT, queue=queue)[0]

    def _get(self, queue: str) -> Any:
        """Look without the write lock, and delete on delivery. kombu keeps every row for ever."""
        while row := self._run(_OLDEST, queue=queue):
            if self._run("DELETE FROM kombu_message WHERE id = :id RETURNING id", id=row.id):
                return json.loads(row.payload)
        raise Empty

    def _run(self, sql: str, **values: object) -> Any:
        with self._open()[0].connect() as connection:
            result = connection.execute(text(sql), values)
            return result.first() if result.returns_rows else None


class Transport(sqla.Transport):
    Channel = Channel
    # As a transport option this would reach `create_engine` and crash it.
    polling_interval = 0.05

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:
        """Celery notices a request to stop only between calls, and asks for 2 s at a time."""
        super().drain_events(connection, timeout=min(timeout or 0.2, 0.2))


def _set_up(driver: sqlite3.Connection, _record: object) -> None:
    when_free(driver, "PRAGMA journal_mode = WAL")
    # A message lost to a power cut is only a wake-up, which the sweeper repeats.
    driver.execute("PRAGMA synchronous = NORMAL")


TRANSPORT_ALIASES[SCHEME] = f"{__name__}:Transport"
