"""The work loop on a thread of its own.

Celery's thread is then free to answer pings and take submissions, and a broker that hangs holds up
no job.
"""

import logging
import threading
from collections.abc import Callable

from lichun import logs
from lichun.store.database import DatabaseError
from worker.work_loop import WorkLoop

LOOK_EVERY_S = 0.5
"""With no wake-up: for when there is no scheduler, or no broker."""

log = logging.getLogger(__name__)


class WorkThread(threading.Thread):
    def __init__(self, work_loop: WorkLoop, go_on: Callable[[], bool]) -> None:
        super().__init__(name="work", daemon=True)
        self._work_loop = work_loop
        self._go_on = go_on
        self._tags: dict[str, str] = {}
        self._woken = threading.Event()
        self.idle = threading.Event()

    def wake(self, **tags: str) -> None:
        self._tags = tags
        self.idle.clear()
        self._woken.set()

    def run(self) -> None:
        trouble = ""
        while self._go_on():
            self._woken.clear()
            tags, self._tags = self._tags, {}
            with logs.tagged(**tags):
                try:
                    self._work_loop.run(self._go_on)
                    trouble = ""
                except DatabaseError as error:
                    if str(error) != trouble:
                        log.warning("%s", error)
                    trouble = str(error)
                except BaseException:  # A panic in Polars is no `Exception`.
                    logs.report_bug(log, "The work failed.")
            if not self._woken.is_set():
                self.idle.set()
            self._woken.wait(LOOK_EVERY_S)
