"""The queue. The database owns the work, so a wake-up says only "look for work".

A lost, late or repeated one therefore does no harm, and order in the queue is not order of
service: a worker picks what matters most when it wakes.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from kombu import Connection

from lichun.settings import Settings
from worker.broker_errors import BrokerError, BrokerRefusedError, explain
from worker.configuration import HELD_KEY, QUEUE, WAKE_QUEUE, new_app

WORK_TASK = "lichun.work"
MAX_WAKE_UPS = 16

_MAX_IDLE_CONNECTIONS = 2
_REPEAT_WARNING_S = 30

log = logging.getLogger(__name__)


class Broker:
    def __init__(self, settings: Settings) -> None:
        self.app = new_app(settings)
        self.is_embedded = not settings.broker_url
        self._idle: list[Connection] = []
        self._warned = ("", 0.0)

    def depth(self) -> int:
        with self.connection() as connection:
            return _depth(connection)

    def wake(self, wanted: int) -> None:
        """Top the queue up to `wanted` wake-ups. It never grows while no worker runs."""
        try:
            with self.connection() as connection:
                producer = self.app.amqp.Producer(connection, auto_declare=False)
                for _ in range(min(wanted, MAX_WAKE_UPS) - _depth(connection)):
                    self.app.send_task(
                        WORK_TASK,
                        queue=WAKE_QUEUE,
                        producer=producer,
                        retry=False,
                        ignore_result=True,
                        # Celery's own would search every installed package for result backends.
                        result_cls=lambda _id: SimpleNamespace(),
                    )
        except BrokerError as error:
            self.warn(f"{error} The work is stored, and a running worker will find it.")

    def require_worker_rights(self) -> None:
        """Raise if Redis will never let a worker run. One that is only down may come back."""
        try:
            with self.connection() as connection:
                _depth(connection)
                if not self.is_embedded:
                    _try_a_workers_commands(connection.default_channel)
        except BrokerRefusedError:
            raise
        except BrokerError as error:
            self.warn(str(error))

    def warn(self, message: str) -> None:
        """Once for an outage, or nearly: the same fault is met several times a second."""
        last, at_s = self._warned
        if message != last or time.monotonic() - at_s > _REPEAT_WARNING_S:
            self._warned = message, time.monotonic()
            log.warning("%s", message)

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """It tries once: a caller must never hang on a dead broker, nor wait for another caller."""
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = self.app.connection_for_write()
            connection.transport_options = connection.transport_options | {"max_retries": 0}
        cycle = connection.transport.cycle
        try:
            connection.ensure_connection(max_retries=0)
            yield connection
            if len(self._idle) < _MAX_IDLE_CONNECTIONS:
                self._idle.append(connection)
            else:
                connection.release()
        except Exception as error:
            connection.collect()
            # kombu leaves Redis's poller, and its file descriptor, to the cycle collector.
            if poller := getattr(cycle, "poller", None):
                poller.close()
            raise explain(error) from None


def _depth(connection: Connection) -> int:
    return connection.default_channel.queue_declare(WAKE_QUEUE).message_count


def _try_a_workers_commands(channel: Any) -> None:
    """Redis checks the rights to a command as it joins a transaction, which we never run."""
    prefix = channel.keyprefix_fanout
    connection = channel.pool.get_connection()
    try:
        for command in (
            ("MULTI",),
            ("BRPOP", QUEUE, WAKE_QUEUE, 1),
            ("HSET", HELD_KEY, "", ""),
            ("SMEMBERS", channel.keyprefix_queue % "celery.pidbox"),
            ("EVALSHA", "", 0),
            ("PSUBSCRIBE", f"{prefix}celery.pidbox"),
            ("PUBLISH", f"{prefix}celeryev/worker.heartbeat", ""),
        ):
            connection.send_command(*command)
            connection.read_response()
    finally:
        connection.disconnect()
        channel.pool.release(connection)
