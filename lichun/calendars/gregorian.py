"""Gregorian dates and day numbers, one or many."""

import calendar
from datetime import date

import numpy as np

from lichun.arrays import Bools, Ints, last_at_or_before, looked_up, remainder
from lichun.civil import DAY_S, FIRST_YEAR, LAST_YEAR, check_years, years_of
from lichun.errors import InputError
from lichun.texts import text, text_list

_MONTHS = text_list(
    "calendars.months",
    [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ],
)
_CHECK = text("calendars.check_date", "check the date")
_CHECK_OR_MARK = text("calendars.check_or_mark", "check the date, or mark it as lunar")
_MONTH_STARTS = (
    np.arange(f"{FIRST_YEAR}-01", f"{LAST_YEAR + 1}-02", dtype="M8[M]").astype("M8[D]").view("i8")
)
_MONTH_DAYS = np.diff(_MONTH_STARTS).astype(np.int8)


def checked_date(year: int, month: int, day: int) -> date:
    check_years(year, year)
    if not 1 <= month <= 12:
        raise InputError(
            text("calendars.no_month", "There is no month {month}: use 1 to 12.", month=month)
        )
    days = calendar.monthrange(year, month)[1]
    if not 1 <= day <= days:
        raise InputError(
            text(
                "calendars.no_day",
                "{month} {year} has {days} days, so it has no day {day}: {hint}.",
                month=_MONTHS[month - 1],
                year=year,
                days=days,
                day=day,
                hint=_CHECK_OR_MARK if day in (29, 30) else _CHECK,
            )
        )
    return date(year, month, day)


def day_numbers(year: Ints, month: Ints, day: Ints) -> tuple[Ints, Bools]:
    """Each date's day number, and whether `checked_date` accepts it."""
    known = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12)
    place = ((year.astype(np.int32) * 12 + month - (FIRST_YEAR * 12 + 1)) * known).astype(np.intp)
    exists = known & (day >= 1) & (day <= _MONTH_DAYS.take(place))
    return _MONTH_STARTS.take(place) + (day - 1), exists


def dates_of(days: Ints) -> tuple[Ints, Ints, Ints]:
    """Year, month and day. Outside the supported years only the year means anything."""
    if len(days) and (span := int(days.max()) - (first := int(days.min()))) < len(days) // 2:
        # Many births share few days, so each day is worked out once.
        parts = dates_of(np.arange(first, first + span + 1))
        year, month, day = (looked_up(part, days, first) for part in parts)
        return year, month, day
    place = last_at_or_before(_MONTH_STARTS, days).astype(np.int32)
    year = place // 12 + FIRST_YEAR
    if (outside := (year < FIRST_YEAR) | (year > LAST_YEAR)).any():
        year[outside] = years_of(days[outside] * DAY_S)
    day = days - _MONTH_STARTS[place] + 1
    return year, (remainder(place, 12) + 1).astype(np.int8), day.astype(np.int8)
