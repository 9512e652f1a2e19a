"""A bound on how many uploads are read at once, and on the line for them."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from service.web.gate import BusyError

T = TypeVar("T")


class Readers:
    """They have threads of their own, so the other routes never wait behind an upload.

    Large files take a process each. Small ones have their own lane, and never wait for those.
    """

    def __init__(self, each_lane: int = 2, line: int = 100, patience_s: float = 60) -> None:
        self._small, self._large = ThreadPoolExecutor(each_lane), ThreadPoolExecutor(each_lane)
        self._room = line
        self._patience_s = patience_s

    @contextmanager
    def place_in_line(self) -> Iterator[None]:
        """Taken on the event loop before the body is received, which also takes memory."""
        if not self._room:
            raise BusyError
        self._room -= 1
        try:
            yield
        finally:
            self._room += 1

    async def run(self, work: Callable[[], T], is_small: bool) -> T:
        """Work that has started is never given up, so a 503 means that nothing was stored."""
        waiting = (self._small if is_small else self._large).submit(work)
        result = asyncio.wrap_future(waiting)
        await asyncio.wait([result], timeout=self._patience_s)
        if waiting.cancel():
            raise BusyError
        return await result


READERS = Readers()
"""One for the process, since its memory is what they bound."""
