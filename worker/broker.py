"""The queue. The database owns the work, so a message says only "look for work".

A lost, late or repeated message therefore does no harm, and order in the queue is not order of
service: a worker picks what matters most when it wakes.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

from celery import Celery
from kombu import Connection

from lichun.errors import LichunError
from lichun.settings import Settings

QUEUE = "lichun"
WORK_TASK = "lichun.work"
MAX_WAKE_UPS = 16

_TIMEOUT_S = 3

log = logging.getLogger(__name__)


class BrokerError(LichunError):
    """The broker did not answer."""


class Broker:
    def __init__(self, settings: Settings) -> None:
        self.app = Celery("lichun", set_as_current=False, fixups=[])
        self.app.conf.update(
            task_default_queue=QUEUE,
            task_ignore_result=True,
            task_publish_retry=False,
            worker_prefetch_multiplier=1,
            worker_enable_prefetch_count_reduction=False,
            worker_hijack_root_logger=False,
            worker_redirect_stdouts=False,
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            broker_connection_timeout=_TIMEOUT_S,
            **(_redis(settings.broker_url) if settings.broker_url else _embedded(settings)),
        )

    def depth(self) -> int:
        with self._connection() as connection:
            return _depth(connection)

    def wake(self, wanted: int) -> None:
        """Top the queue up to `wanted` wake-ups. It never grows while no worker runs."""
        try:
            with self._connection() as connection:
                producer = self.app.amqp.Producer(connection, auto_declare=False)
                for _ in range(min(wanted, MAX_WAKE_UPS) - _depth(connection)):
                    self.app.send_task(
                        WORK_TASK, producer=producer, retry=False, ignore_result=True
                    )
        except BrokerError as error:
            log.warning("%s The work is stored, and the scheduler will wake a worker.", error)

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        # A short-lived connection that tries once: a caller must never hang on a dead broker.
        connection = self.app.connection_for_write()
        connection.transport_options = connection.transport_options | {"max_retries": 0}
        cycle = connection.transport.cycle
        try:
            connection.ensure_connection(max_retries=0)
            yield connection
            connection.release()
        except Exception as error:
            connection.collect()
            # kombu leaves Redis's poller, and its file descriptor, to the cycle collector.
            if poller := getattr(cycle, "poller", None):
                poller.close()
            kind = type(error.__cause__ or error).__name__
            raise BrokerError(f"The broker did not answer ({kind}).") from None


def _depth(connection: Connection) -> int:
    return connection.default_channel.queue_declare(QUEUE).message_count


def _urls(url: str) -> dict[str, str]:
    # These two outrank a CELERY_BROKER_URL that belongs to some other program.
    return {"broker_url": url, "broker_read_url": url, "broker_write_url": url}


def _redis(url: str) -> dict[str, Any]:
    options = {
        # With it, workers exit on about half of all Redis restarts.
        "ack_emulation": False,
        "socket_timeout": _TIMEOUT_S,
        "socket_connect_timeout": _TIMEOUT_S,
        "socket_keepalive": True,
    }
    # Remote control stays on: its subscription is how a worker notices a lost connection.
    return _urls(url) | {"broker_transport_options": options}


def _embedded(settings: Settings) -> dict[str, Any]:
    from worker.embedded_broker import SCHEME

    url = f"{SCHEME}+sqlite:///{quote(str(settings.in_home('broker.db')))}"
    return _urls(url) | {"worker_enable_remote_control": False}
