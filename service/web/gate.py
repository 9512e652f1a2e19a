"""A bound on the work that open routes can cause."""

from collections.abc import Callable
from typing import TypeVar

from anyio import CapacityLimiter, to_thread

from lichun.errors import NotReadyError

T = TypeVar("T")


class Gate:
    """Runs blocking work on a few threads, and turns callers away once the line is long."""

    def __init__(self, threads: int = 2, line: int = 200) -> None:
        self._limiter = CapacityLimiter(threads)
        self._room = threads + line

    async def run(self, work: Callable[[], T]) -> T:
        if not self._room:
            raise NotReadyError("The server is busy: try again shortly.")
        self._room -= 1
        try:
            return await to_thread.run_sync(work, limiter=self._limiter)
        finally:
            self._room += 1
