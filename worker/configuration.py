"""Celery's settings, which follow from Lichun's and from nothing else."""

import os
from typing import Any
from urllib.parse import quote

from celery import Celery
from kombu import Queue

from lichun.redis_url import parse_redis_url
from lichun.settings import Settings

QUEUE = "lichun"
"""For other programs' messages."""

WAKE_QUEUE = "lichun.wake"
"""Workers read the two queues in turn, so neither crowds out the other."""

HELD_KEY = "lichun.held"
"""The Redis hash of `held_messages`."""

_TIMEOUT_S = 3
# Celery lets these outrank an app's own settings, and they may be meant for another application.
_OUTRANKING = (
    *("CELERY_BROKER_URL", "CELERY_BROKER_READ_URL", "CELERY_BROKER_WRITE_URL"),
    *("CELERY_RESULT_BACKEND", "CELERY_CONFIG_MODULE", "CELERY_LOADER"),
)


def new_app(settings: Settings) -> Celery:
    for name in _OUTRANKING:
        os.environ.pop(name, None)
    app = Celery("lichun", set_as_current=False, fixups=[])
    app.conf.update(
        task_default_queue=QUEUE,
        task_queues=[Queue(name, routing_key=name) for name in (QUEUE, WAKE_QUEUE)],
        task_ignore_result=True,
        task_publish_retry=False,
        # Celery's default pool forks, and Polars cannot be forked once its threads run.
        worker_pool="solo",
        worker_concurrency=1,
        worker_prefetch_multiplier=1,
        worker_enable_prefetch_count_reduction=False,
        worker_redirect_stdouts=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_connection_timeout=_TIMEOUT_S,
        **(_redis(settings.broker_url) if settings.broker_url else _embedded(settings)),
    )
    return app


def _redis(address: str) -> dict[str, Any]:
    url = parse_redis_url(address)
    options = {
        # With it, workers exit on about half of all Redis restarts.
        "ack_emulation": False,
        "socket_timeout": _TIMEOUT_S,
        "socket_connect_timeout": _TIMEOUT_S,
        "socket_keepalive": True,
    }
    # Remote control stays on: its subscription is how a worker notices a lost connection.
    return {
        "broker_url": url.plain,
        "broker_transport_options": options | url.options,
        "broker_use_ssl": url.tls,
        "worker_send_task_events": True,
    }


def _embedded(settings: Settings) -> dict[str, Any]:
    from worker.embedded_broker import SCHEME

    path = settings.in_home("broker.db")
    if not path.exists():
        path.touch(0o600)
    return {"broker_url": f"{SCHEME}+sqlite:///{quote(str(path))}"}
