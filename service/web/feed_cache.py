"""Rendered feeds, kept up to a fixed total size."""

import hashlib
from asyncio import Task, create_task, shield, sleep
from collections import OrderedDict
from contextlib import suppress
from dataclasses import dataclass

from isal import igzip

from feeds import FeedOptions, render
from lichun.calendars.almanac import Almanac
from lichun.errors import NotReadyError
from service.web.gate import Gate

MAX_BYTES = 64 * 2**20

# Just after the first start, the workers are about to store the years.
_PAUSES_S = (0.25, 0.25, 0.5, 0.5, 0.5, 1.0)
_ENTRY_BYTES = 2_000
_GZIP_LEVEL = 2
"""Of ISA-L, which gives the size of zlib's level 3 in a seventh of the time."""


@dataclass(frozen=True)
class Rendered:
    plain: bytes
    gzipped: bytes
    digest: str

    @property
    def size(self) -> int:
        return len(self.plain) + len(self.gzipped) + _ENTRY_BYTES


class FeedCache:
    """Stored years never change under one release, so an entry never goes stale."""

    def __init__(self, almanac: Almanac, gate: Gate, max_bytes: int = MAX_BYTES) -> None:
        self._almanac = almanac
        self.gate = gate
        self._max_bytes = max_bytes
        self._entries: OrderedDict[FeedOptions, Rendered] = OrderedDict()
        self._rendering: dict[FeedOptions, Task[Rendered]] = {}
        self.size = 0

    async def get(self, options: FeedOptions) -> Rendered:
        if rendered := self._entries.get(options):
            self._entries.move_to_end(options)
            return rendered
        # Requests for one feed that arrive together share one rendering.
        if options not in self._rendering:
            self._rendering[options] = task = create_task(self._add(options))
            task.add_done_callback(lambda _: self._rendering.pop(options))
        return await shield(self._rendering[options])

    async def _add(self, options: FeedOptions) -> Rendered:
        self._entries[options] = rendered = await self._render_when_stored(options)
        self.size += rendered.size
        while self.size > self._max_bytes:
            self.size -= self._entries.popitem(last=False)[1].size
        return rendered

    async def _render_when_stored(self, options: FeedOptions) -> Rendered:
        for pause_s in _PAUSES_S:
            with suppress(NotReadyError):
                return await self.gate.run(lambda: self._render(options))
            await sleep(pause_s)
        return await self.gate.run(lambda: self._render(options))

    def _render(self, options: FeedOptions) -> Rendered:
        plain = render(options, self._almanac)
        digest = hashlib.sha256(plain).hexdigest()[:32]
        return Rendered(plain, igzip.compress(plain, _GZIP_LEVEL, mtime=0), digest)
