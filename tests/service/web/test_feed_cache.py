import asyncio

from lichun.calendars.almanac import COMPUTED
from service.web.feed_cache import FeedCache
from service.web.gate import Gate
from tests.feeds.support import options_of


def test_a_full_cache_drops_the_entry_that_was_used_longest_ago():
    a, b, c = (options_of("terms", 2026, name=name) for name in "abc")

    async def use():
        one_size = (await FeedCache(COMPUTED, Gate()).get(a)).size
        cache = FeedCache(COMPUTED, Gate(), max_bytes=int(2.5 * one_size))
        first = {options: await cache.get(options) for options in (a, b, a, c)}
        assert 1.9 * one_size < cache.size <= 2.5 * one_size
        return [await cache.get(options) is first[options] for options in (c, a, b)]

    assert asyncio.run(use()) == [True, True, False]


def test_requests_that_arrive_together_share_one_rendering():
    async def crowd():
        cache = FeedCache(COMPUTED, Gate())
        return await asyncio.gather(*(cache.get(options_of("terms", 2026)) for _ in range(3)))

    assert len({id(rendered) for rendered in asyncio.run(crowd())}) == 1
