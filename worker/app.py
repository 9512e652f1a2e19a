"""A Celery worker: its two tasks, and how it starts and stops."""

import os
import socket
import warnings
from collections.abc import Callable
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from celery import Celery, bootsteps, signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from lichun.errors import LichunError
from lichun.settings import Settings
from worker.broker import WORK_TASK, Broker
from worker.privacy import PrivateRequest, keep_messages_out_of_logs

if TYPE_CHECKING:
    from worker.crew import Crew

SUBMIT_TASK = "lichun.submit"


def worker_app(settings: Settings, show_life: Callable[[], None] | None = None) -> Celery:
    """`show_life` comes from Lichun's supervisor. Without one, the worker prepares the database."""
    broker = Broker(settings)
    app = broker.app
    crew: Crew

    class CrewStep(bootsteps.StartStopStep):
        requires = ("celery.worker.components:Pool",)

        def create(self, worker: Any) -> "Crew":
            nonlocal crew
            try:
                crew = _new_crew(settings, broker, worker.concurrency, show_life)
            except LichunError as error:
                raise SystemExit(str(error)) from None
            return crew

    @app.task(name=WORK_TASK, bind=True, shared=False, Request=PrivateRequest)
    def work(task: Any, /) -> None:
        crew.work(task.request.id)

    @app.task(name=SUBMIT_TASK, bind=True, shared=False, Request=PrivateRequest)
    def submit(task: Any, /, *args: Any, **kwargs: Any) -> str:
        return crew.submit(str(task.request.id), args, kwargs)

    app.steps["worker"].add(CrewStep)
    keep_messages_out_of_logs()
    # Celery warns against root because of pickled messages. We accept only JSON.
    warnings.simplefilter("ignore", SecurityWarning)
    # At each lost connection it warns about late acknowledgement, which we do not use.
    warnings.simplefilter("ignore", CPendingDeprecationWarning)
    app.set_current()
    app.set_default()
    return app


def run_worker(settings: Settings, show_life: Callable[[], None]) -> None:
    """Run until SIGTERM, which lets the piece of work in hand finish."""

    @signals.setup_logging.connect(weak=False)
    def keep_our_logging(**_: Any) -> None:
        """Celery leaves logging alone when anything receives this signal."""

    worker_app(settings, show_life).Worker(
        hostname=f"lichun-{os.getpid()}@{socket.gethostname()}",
        quiet=True,
        without_mingle=True,
        without_gossip=True,
    ).start()


def _new_crew(
    settings: Settings, broker: Broker, size: int, show_life: Callable[[], None] | None
) -> "Crew":
    # Here, so that `celery inspect` and Flower load neither Polars nor the ephemeris.
    from lichun.store.database import Database
    from worker.crew import Crew
    from worker.sweeper import prepare_database

    broker.require_worker_rights()
    database = Database.of(settings)
    if not show_life:
        prepare_database(database)
    lease = timedelta(seconds=settings.lease_seconds)
    return Crew(database, broker, lease, size, show_life or (lambda: None))
