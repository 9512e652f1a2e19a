"""A bound on the work that open routes can cause, and on how long a caller waits for it."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from lichun.errors import LichunError
from lichun.texts import text

T = TypeVar("T")


class BusyError(LichunError):
    def __init__(self) -> None:
        super().__init__(text("jobs.busy", "The server is busy: try again shortly."))


class Gate:
    """Runs blocking work on a few threads. Work that waited too long is never started."""

    def __init__(self, threads: int = 2, line: int = 200, patience_s: float = 10) -> None:
        self._pool = ThreadPoolExecutor(threads)
        self._free = asyncio.Semaphore(threads)
        self._room = threads + line
        self._patience_s = patience_s

    async def run(self, work: Callable[[], T]) -> T:
        if not self._room:
            raise BusyError
        self._room -= 1
        try:
            async with asyncio.timeout(self._patience_s):
                await self._free.acquire()
                running = asyncio.wrap_future(self._pool.submit(work))
                # A thread that is stuck, as on a frozen database, stays taken until it returns.
                running.add_done_callback(lambda _: self._free.release())
                return await asyncio.shield(running)
        except TimeoutError:
            raise BusyError from None
        finally:
            self._room += 1
