"""One Celery worker process.

It uses the solo pool, and the supervisor starts one for each core. Prefork would add an idle
parent to each, and Polars cannot be forked once its threads run.
"""

import logging
import os
import socket
import warnings
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from celery import signals
from celery.exceptions import SecurityWarning
from celery.worker import state

from lichun import logs
from lichun.settings import Settings
from lichun.store.database import Database, DatabaseError
from worker.broker import WORK_TASK, Broker
from worker.work_loop import WorkLoop

_HEARTBEAT_S = 10

log = logging.getLogger(__name__)


def run_worker(settings: Settings, database: Database, heartbeat: Callable[[], None]) -> None:
    """Run until SIGTERM, which lets the piece of work in hand finish."""
    app = Broker(settings).app
    work_loop = WorkLoop(database, timedelta(seconds=settings.lease_seconds))

    def go_on() -> bool:
        heartbeat()
        return state.should_stop is None

    @app.task(name=WORK_TASK, bind=True)
    def work(task: Any) -> None:
        with logs.tagged(task=task.request.id):
            try:
                work_loop.run(go_on)
            except DatabaseError as error:
                log.warning("%s", error)
            except Exception:
                # Celery's own report would print the error's words, which may quote a birth.
                log.exception("The work failed.")

    @signals.setup_logging.connect(weak=False)
    def keep_our_logging(**_: Any) -> None:
        """Celery leaves logging alone when anything receives this signal."""

    @signals.worker_ready.connect(weak=False)
    def start_heartbeat(sender: Any, **_: Any) -> None:
        heartbeat()
        sender.timer.call_repeatedly(_HEARTBEAT_S, heartbeat)

    # Celery warns against root because of pickled messages. Ours are JSON and hold nothing.
    warnings.simplefilter("ignore", SecurityWarning)
    app.set_current()
    app.Worker(
        hostname=f"lichun-{os.getpid()}@{socket.gethostname()}",
        pool="solo",
        concurrency=1,
        quiet=True,
        without_mingle=True,
        without_gossip=True,
        without_heartbeat=True,
    ).start()
