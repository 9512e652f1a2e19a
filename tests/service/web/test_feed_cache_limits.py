import asyncio

import pytest

from lichun.calendars.almanac import COMPUTED
from lichun.errors import NotReadyError
from service.web import feed_cache
from service.web.feed_cache import FeedCache, Rendered
from service.web.gate import Gate


@pytest.mark.parametrize(("spare_bytes", "is_kept"), [(4_000, True), (0, False)])
def test_the_cache_holds_64_mib_of_both_encodings(monkeypatch, spare_bytes, is_kept):
    half = bytes((2**20 - spare_bytes) // 2)
    monkeypatch.setattr(FeedCache, "_render", lambda *_: Rendered(half, half, ""))

    async def fill():
        cache = FeedCache(COMPUTED, Gate())
        oldest, *_ = [await cache.get(key) for key in range(64)]
        return await cache.get(0) is oldest

    assert asyncio.run(fill()) == is_kept


def test_a_feed_waits_three_seconds_for_its_years_to_be_stored(monkeypatch):
    pauses_s = []

    async def pause(seconds):
        pauses_s.append(seconds)

    def not_ready(*_):
        raise NotReadyError("Not yet.")

    async def fetch():
        await FeedCache(COMPUTED, Gate()).get("feed")

    monkeypatch.setattr(feed_cache, "sleep", pause)
    monkeypatch.setattr(feed_cache, "render", not_ready)
    with pytest.raises(NotReadyError):
        asyncio.run(fetch())
    assert sum(pauses_s) == 3
