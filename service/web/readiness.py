"""Whether the database and the broker answer."""

import asyncio
import time

from anyio import to_thread

from lichun.store.database import DatabaseError
from lichun.store.schema import is_current
from service.backend import Backend
from worker.broker_errors import BrokerError

_FRESH_S = 0.5
_PATIENCE_S = 4


class Readiness:
    """The route is open, so all callers share one probe of each part at a time."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._probes: dict[str, tuple[float, asyncio.Task[str]]] = {}

    async def parts(self) -> dict[str, str]:
        for part, probe in (("database", self._database), ("broker", self._broker)):
            started_s, task = self._probes.get(part, (0.0, None))
            if not task or (task.done() and time.monotonic() - started_s > _FRESH_S):
                task = asyncio.create_task(to_thread.run_sync(probe))
                self._probes[part] = time.monotonic(), task
        tasks = {part: task for part, (_, task) in self._probes.items()}
        await asyncio.wait(tasks.values(), timeout=_PATIENCE_S)
        return {part: task.result() if task.done() else "down" for part, task in tasks.items()}

    def _database(self) -> str:
        try:
            return "ok" if is_current(self._backend.database) else "at another schema"
        except DatabaseError:
            return "down"

    def _broker(self) -> str:
        try:
            self._backend.broker.depth()
        except BrokerError as error:
            self._backend.broker.warn(str(error))
            return "down"
        return "ok"
