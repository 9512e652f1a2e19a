"""The peers at their best: sorted births in memory, with no zones and no storage."""

import time
from datetime import datetime

import sxtwl
from lunar_python import Solar


def sxtwl_rate(births: list[datetime]) -> float:
    parts = [(born.year, born.month, born.day, born.hour) for born in births]
    started_s = time.perf_counter()
    for year, month, date, hour in parts:
        day = sxtwl.fromSolar(year, month, date)
        day.getYearGZ(), day.getMonthGZ(), day.getDayGZ(), day.getHourGZ(hour)
        day.getLunarYear(), day.getLunarMonth(), day.isLunarLeap(), day.getLunarDay()
    return len(births) / (time.perf_counter() - started_s)


def lunar_python_rate(births: list[datetime]) -> float:
    started_s = time.perf_counter()
    for born in births:
        lunar = Solar.fromDate(born).getLunar()
        lunar.getEightChar().toString(), lunar.getYear(), lunar.getMonth(), lunar.getDay()
    return len(births) / (time.perf_counter() - started_s)
