"""The limits that docs/operations.md gives for the routes that need no token."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

from service.web import feed_cache
from service.web.gate import BusyError, Gate


def test_two_threads_run_200_wait_for_ten_seconds_and_the_next_is_refused(monkeypatch):
    free, threads, patience = threading.Event(), set(), set()
    timeout = asyncio.timeout
    monkeypatch.setattr(asyncio, "timeout", lambda seconds: patience.add(seconds) or timeout(None))

    def work():
        threads.add(threading.get_ident())
        free.wait(30)

    async def crowd():
        gate = Gate()
        callers = [asyncio.create_task(gate.run(work)) for _ in range(203)]
        while len(threads) < 2:
            await asyncio.sleep(0.01)
        free.set()
        return await asyncio.gather(*callers, return_exceptions=True)

    with ThreadPoolExecutor() as pool:
        outcomes = pool.submit(asyncio.run, asyncio.wait_for(crowd(), 30)).result()
    assert [type(outcome) for outcome in outcomes if outcome] == [BusyError]
    assert (len(threads), patience) == (2, {10})


def test_the_feed_cache_holds_64_mib():
    assert feed_cache.MAX_BYTES == 67_108_864
