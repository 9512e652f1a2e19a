"""A copy of each `lichun.submit` message, kept on the broker until its job is in the database.

Celery's own late acknowledgement would do this, but makes workers exit when Redis restarts.
"""

import time
from dataclasses import dataclass
from typing import Self

from worker.broker import Broker
from worker.configuration import HELD_KEY

RETRY_AFTER_S = 5


@dataclass(frozen=True)
class Label:
    job_id: str
    attempt: int
    due_s: float

    @classmethod
    def new(cls, job_id: str, attempt: int) -> Self:
        return cls(job_id, attempt, time.time() + RETRY_AFTER_S)

    @classmethod
    def read(cls, key: str) -> Self:
        job_id, attempt, due_s = key.rsplit(" ", 2)
        return cls(job_id, int(attempt), float(due_s))

    def __str__(self) -> str:
        return f"{self.job_id} {self.attempt} {self.due_s}"


class HeldMessages:
    def __init__(self, broker: Broker) -> None:
        self._broker = broker

    def hold(self, label: Label, payload: str) -> None:
        with self._broker.connection() as connection:
            channel = connection.default_channel
            if self._broker.is_embedded:
                channel.change("INSERT OR REPLACE INTO held VALUES (?, ?)", str(label), payload)
            else:
                channel.client.hset(HELD_KEY, str(label), payload)

    def drop(self, label: Label) -> None:
        with self._broker.connection() as connection:
            channel = connection.default_channel
            if self._broker.is_embedded:
                channel.change("DELETE FROM held WHERE key = ?", str(label))
            else:
                channel.client.hdel(HELD_KEY, str(label))

    def labels(self) -> list[Label]:
        with self._broker.connection() as connection:
            channel = connection.default_channel
            if self._broker.is_embedded:
                return [Label.read(key) for (key,) in channel.rows("SELECT key FROM held")]
            return [Label.read(key.decode()) for key in channel.client.hkeys(HELD_KEY)]

    def payload(self, label: Label) -> str | None:
        """None if another worker has dropped it."""
        with self._broker.connection() as connection:
            channel = connection.default_channel
            if self._broker.is_embedded:
                rows = channel.rows("SELECT payload FROM held WHERE key = ?", str(label))
                return rows[0][0] if rows else None
            payload = channel.client.hget(HELD_KEY, str(label))
            return payload and payload.decode()
