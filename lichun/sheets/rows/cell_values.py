"""One cell's text as one number, for dates and times, so that a column of them is an array."""

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.civil import DAY_S
from lichun.errors import InputError, quoted
from lichun.parsing.dates import Day, join_date, lacks_year, with_year
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.parsing.text import fold_value, is_blank, pattern
from lichun.parsing.times import NO_TIME, Clock, join_time, read_time
from lichun.parsing.when import read_when
from lichun.texts import text

JOINER = "\x1f"
"""Between the cells of a value that is kept in several columns."""

_OFFSET_BIAS_S = DAY_S


def day_code(day: Day) -> int:
    hint = 0 if day.calendar_hint is None else day.calendar_hint.code + 1
    marks = (hint * 2 + day.leap) * 4 + day.reckoning
    return ((marks * 10_000 + day.year) * 100 + day.month) * 100 + day.day


def split_days(codes: Ints) -> tuple[Ints, Ints, Ints, Ints, Ints, Ints]:
    """Year, month, day, reckoning, leap and the calendar's hint."""
    # Dividing by a constant is several times as fast as `divmod`, and more so in 32 bits.
    marks = codes // 10**8
    date, marks = (codes - marks * 10**8).astype(np.int32), marks.astype(np.int8)
    year, months = date // 10_000, date // 100
    month, day = months - year * 100, date - months * 100
    return year, month, day, marks & 3, marks >> 2 & 1, (marks >> 3) - 1


def clock_code(clock: Clock) -> int:
    offset = 0 if clock.offset_s is None else clock.offset_s + _OFFSET_BIAS_S
    return clock.second | clock.precision << 17 | clock.approximate << 19 | offset << 20


def split_clocks(codes: Ints) -> tuple[Ints, Ints, Floats]:
    """Second, precision and offset."""
    offset = codes >> 20
    return codes & 0x1FFFF, codes >> 17 & 3, np.where(offset, offset - _OFFSET_BIAS_S, np.nan)


def is_approximate(codes: Ints) -> Bools:
    return codes >> 19 & 1 == 1


NO_TIME_CODE = clock_code(NO_TIME)


def date_alone(cell: str, style: DateStyle) -> int:
    day, clock = read_when(cell, style)
    if clock != NO_TIME:
        raise InputError(
            text(
                "rows.more_than_a_date",
                "{value} holds more than a date: keep the time apart from it.",
                value=quoted(cell),
            )
        )
    return day_code(day)


def date_in_parts(cell: str, style: DateStyle) -> int:
    era, year, month, day = (fold_value(part) for part in cell.split(JOINER, 3))
    return date_alone(join_date(era, year, month, day), style)


def date_with_year(cell: str, style: DateStyle) -> int:
    """The year's cell outranks a year in the birthday, which a spreadsheet may have added."""
    year, birthday = (fold_value(part) for part in cell.split(JOINER, 1))
    if not lacks_year(birthday):
        code = date_alone(birthday, style)
        if is_blank(year) or code >= 10**8:
            return code
        birthday = f"--{code % 10_000:04}"
    return date_alone(with_year(year, birthday), style)


def time_alone(cell: str, style: TimeStyle) -> int:
    return clock_code(read_time(fold_value(cell), cell, style))


def time_in_parts(cell: str, style: TimeStyle) -> int:
    period, hour, minute, second = (fold_value(part) for part in cell.split(JOINER, 3))
    return time_alone(join_time(period, hour, minute, second), style)


def is_period(cell: str) -> bool:
    """Whether the text is a word such as PM or 下午."""
    if pattern("[0-9]").search(cell):
        return False
    try:
        return any(time_alone(f"{cell} 11:00", TimeStyle.PLAIN) == h * 3600 for h in (11, 23))
    except InputError:
        return False
