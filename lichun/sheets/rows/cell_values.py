"""One cell's text as one number, for each role, so that a column of them is an array."""

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.choices import UNSET, CalendarName, Choice
from lichun.civil import DAY_S
from lichun.errors import InputError, quoted
from lichun.parsing import parse_flag, parse_sex
from lichun.parsing.dates import Day, join_date
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.parsing.text import fold_value, is_blank, pattern
from lichun.parsing.times import NO_TIME, Clock, join_time, read_time
from lichun.parsing.when import read_when
from lichun.parsing.words import read_reckoning

JOINER = "\x1f"
"""Between the cells of a value that is kept in several columns."""

SOLAR, LUNAR, LUNAR_LEAP = 100, 101, 102
"""What a lunar or calendar cell says. These lie above every `CalendarName.code`."""

_NO_SEX = (
    *("other", "x", "u", "d", "diverse", "divers", "nonbinary", "non-binary", "unspecified"),
    *("prefer not to say", "其他", "其它", "保密", "その他", "未回答", "기타", "khac"),
    *("未透露", "不透露", "未選択", "回答しない", "무응답", "비공개"),
)
_NOT_LEAP = ("平", "平月", "非闰月", "非閏月", "평", "평달", "thuong")
_OFFSET_BIAS_S = DAY_S


def day_code(day: Day) -> int:
    return (((day.leap * 4 + day.reckoning) * 10_000 + day.year) * 100 + day.month) * 100 + day.day


def split_days(codes: Ints) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    """Year, month, day, reckoning and leap."""
    marks, date = np.divmod(codes, 10**8)
    return date // 10_000, date // 100 % 100, date % 100, marks % 4, marks // 4


def clock_code(clock: Clock) -> int:
    offset = 0 if clock.offset_s is None else clock.offset_s + _OFFSET_BIAS_S
    return clock.second | clock.precision << 17 | offset << 19


def split_clocks(codes: Ints) -> tuple[Ints, Ints, Floats]:
    """Second, precision and offset."""
    offset = codes >> 19
    return codes & 0x1FFFF, codes >> 17 & 3, np.where(offset, offset - _OFFSET_BIAS_S, np.nan)


NO_TIME_CODE = clock_code(NO_TIME)


def date_alone(text: str, style: DateStyle) -> int:
    day, clock = read_when(text, style)
    if clock != NO_TIME:
        raise InputError(f"{quoted(text)} holds more than a date: keep the time apart from it.")
    return day_code(day)


def date_in_parts(text: str, style: DateStyle) -> int:
    era, year, month, day = (fold_value(part) for part in text.split(JOINER, 3))
    return date_alone(join_date(era, year, month, day), style)


def time_alone(text: str, style: TimeStyle) -> int:
    return clock_code(read_time(fold_value(text), text, style))


def time_in_parts(text: str, style: TimeStyle) -> int:
    period, hour, minute, second = (fold_value(part) for part in text.split(JOINER, 3))
    return time_alone(join_time(period, hour, minute, second), style)


def sex(text: str) -> int:
    folded = fold_value(text)
    return UNSET if is_blank(folded) or folded in _NO_SEX else parse_sex(text).code


def lunar(text: str) -> int:
    folded = fold_value(text)
    if is_blank(folded):
        return UNSET
    is_lunar, is_leap = read_reckoning(folded) or (parse_flag(text), False)
    return LUNAR_LEAP if is_leap else LUNAR if is_lunar else SOLAR


def solar(text: str) -> int:
    folded = fold_value(text)
    if is_blank(folded) or read_reckoning(folded):
        return lunar(text)
    return SOLAR if parse_flag(text) else LUNAR


def leap(text: str) -> int:
    folded = fold_value(text)
    if is_blank(folded):
        return UNSET
    if folded in _NOT_LEAP:
        return 0
    return int(said[1] if (said := read_reckoning(folded)) else parse_flag(text))


def calendar(text: str) -> int:
    return lunar(text) if read_reckoning(fold_value(text)) else choice(text, CalendarName)


def choice(text: str, kind: type[Choice]) -> int:
    folded = fold_value(text)
    return UNSET if is_blank(folded) else kind.parse(folded).code


def is_period(text: str) -> bool:
    """Whether the text is a word such as PM or 下午."""
    if pattern("[0-9]").search(text):
        return False
    try:
        return any(time_alone(f"{text} 11:00", TimeStyle.PLAIN) == h * 3600 for h in (11, 23))
    except InputError:
        return False
