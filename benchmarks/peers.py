"""The peers at their best: sorted births in memory, with no zones and no storage.

Run as a module, it is one of sxtwl's processes.
"""

import pickle
import sys
import time
from contextlib import ExitStack
from datetime import datetime
from subprocess import PIPE, Popen
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

Parts = list[tuple[int, int, int, int]]


class Sxtwl:
    def __init__(self, born: "pl.Series") -> None:
        when = born.sort().dt
        fields = (when.year(), when.month(), when.day(), when.hour())
        self._parts: Parts = list(zip(*(field.to_list() for field in fields), strict=True))
        middle = len(born) // 2
        self._halves = pickle.dumps(self._parts[:middle]), pickle.dumps(self._parts[middle:])

    def rate_on_one_core(self) -> float:
        started_s = time.perf_counter()
        _chart(self._parts)
        return len(self._parts) / (time.perf_counter() - started_s)

    def rate_on_two_processes(self) -> float:
        """The clock starts when both have their half of the births in memory."""
        with ExitStack() as stack:
            pipes = []
            for half in self._halves:
                child = Popen([sys.executable, "-m", __name__], stdin=PIPE, stdout=PIPE)
                stack.enter_context(child)
                assert child.stdin and child.stdout
                child.stdin.write(half)
                child.stdin.flush()
                pipes.append((child.stdin, child.stdout))
            for _, answers in pipes:
                answers.readline()
            started_s = time.perf_counter()
            for orders, _ in pipes:
                orders.close()
            if [answers.readline() for _, answers in pipes] != [b"done\n"] * 2:
                raise RuntimeError("One of sxtwl's processes failed.")
            return len(self._parts) / (time.perf_counter() - started_s)


def lunar_python_rate(births: list[datetime]) -> float:
    from lunar_python import Solar

    started_s = time.perf_counter()
    for born in births:
        lunar = Solar.fromDate(born).getLunar()
        lunar.getEightChar().toString(), lunar.getYear(), lunar.getMonth(), lunar.getDay()
    return len(births) / (time.perf_counter() - started_s)


def _chart(parts: Parts) -> None:
    # Here, since some platforms have no wheel of it, and most sections need none.
    import sxtwl

    for year, month, date, hour in parts:
        day = sxtwl.fromSolar(year, month, date)
        day.getYearGZ(), day.getMonthGZ(), day.getDayGZ(), day.getHourGZ(hour)
        day.getLunarYear(), day.getLunarMonth(), day.isLunarLeap(), day.getLunarDay()


if __name__ == "__main__":
    share = pickle.load(sys.stdin.buffer)
    _chart([])
    print("ready", flush=True)
    sys.stdin.buffer.read()
    _chart(share)
    print("done", flush=True)
