import asyncio
import inspect
from contextlib import ExitStack
from threading import Event

import pytest

from service.web.gate import BusyError, Gate
from service.web.readers import Readers


def test_the_line_holds_a_hundred_and_frees_its_places():
    readers = Readers()
    for _ in range(2):
        with ExitStack() as line:
            for _ in range(100):
                line.enter_context(readers.place_in_line())
            with pytest.raises(BusyError):
                line.enter_context(readers.place_in_line())


def test_two_large_files_are_read_at_once_and_small_ones_pass_them():
    assert inspect.signature(Readers).parameters["patience_s"].default == 60
    readers, release, started = Readers(patience_s=0.3), Event(), []

    def large():
        started.append(True)
        return release.wait(30)

    async def crowd():
        first, second, third = (asyncio.create_task(readers.run(large, False)) for _ in range(3))
        assert await readers.run(lambda: "small", True) == "small"
        with pytest.raises(BusyError):
            await third
        release.set()
        # They outlast the patience, but had started.
        assert [await first, await second] == [True, True]
        await readers.run(list, False)

    asyncio.run(crowd())
    assert len(started) == 2


def test_the_gate_turns_away_work_past_its_line_and_its_patience():
    async def crowd():
        gate, release, ran = Gate(threads=1, line=1, patience_s=0.2), Event(), []
        stuck = asyncio.create_task(gate.run(lambda: release.wait(30)))
        waiting = asyncio.create_task(gate.run(lambda: ran.append("waiting")))
        await asyncio.sleep(0)
        with pytest.raises(BusyError):
            await gate.run(lambda: ran.append("one too many"))
        assert not waiting.done()
        answers = await asyncio.gather(stuck, waiting, return_exceptions=True)
        release.set()
        assert ([type(answer) for answer in answers], ran) == ([BusyError] * 2, [])

    asyncio.run(crowd())
