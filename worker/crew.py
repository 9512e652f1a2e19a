"""The threads of one worker process, and what its two tasks ask of them."""

import logging
import threading
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from celery.exceptions import Retry
from celery.worker import state

from lichun import logs
from lichun.errors import LichunError
from lichun.store.database import Database, DatabaseError
from worker.broker import Broker
from worker.broker_errors import BrokerError
from worker.submissions import Submissions
from worker.sweeper import wake_for_due_work
from worker.work_loop import WorkLoop
from worker.work_thread import WorkThread

_BUSY_WAIT_S = 0.2
_HELD_EVERY_S = 2
_STOP_WAIT_S = 30

log = logging.getLogger(__name__)


class Crew:
    def __init__(
        self,
        database: Database,
        broker: Broker,
        lease: timedelta,
        size: int,
        show_life: Callable[[], None],
    ) -> None:
        self._database = database
        self._broker = broker
        self._show_life = show_life
        self._stop = threading.Event()
        self._submissions = Submissions(database, broker)
        self._threads = [
            WorkThread(WorkLoop(database, lease, fill_days=True), self._go_on) for _ in range(size)
        ]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()
        threading.Thread(target=self._store_held, name="held", daemon=True).start()

    def stop(self) -> None:
        """Let the work in hand finish."""
        self._stop.set()
        for thread in self._threads:
            thread.wake()
        for thread in self._threads:
            thread.join(_STOP_WAIT_S)

    def work(self, task_id: str) -> None:
        for thread in self._threads:
            thread.wake(task=task_id)
        # A busy worker is slow to take the next wake-up, which leaves it for an idle one.
        self._threads[0].idle.wait(_BUSY_WAIT_S)

    def submit(self, task_id: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str:
        """What this returns or raises goes into Celery's logs and events."""
        with logs.tagged(task=task_id):
            try:
                job = self._submissions.receive(task_id, args, kwargs, self._go_on)
            except DatabaseError as error:
                log.warning("%s The message is held for another try.", error)
                fault: Exception = Retry(str(error))
            except LichunError as error:
                fault = LichunError(str(error))
            except Exception as error:
                logs.report_bug(log, "The message could not be stored, and is held.")
                fault = Retry(logs.safe_cause(error))
            else:
                wake_for_due_work(self._database, self._broker)
                return f"Job {job.id} is {job.state}."
        # Outside the handler, so that it is not chained to an error that may quote a birth.
        raise fault

    def _go_on(self) -> bool:
        self._show_life()
        return not self._stop.is_set() and state.should_stop is None

    def _store_held(self) -> None:
        while not self._stop.wait(_HELD_EVERY_S):
            try:
                if self._submissions.store_held():
                    wake_for_due_work(self._database, self._broker)
            except (BrokerError, DatabaseError) as error:
                log.debug("%s", error)
            except BaseException:
                logs.report_bug(log, "A held message could not be stored.")
