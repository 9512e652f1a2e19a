"""What kind of value a cell looks like, for telling what its column holds."""

import re
from collections.abc import Callable
from contextlib import suppress

from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing import parse_longitude, parse_sex
from lichun.parsing.dates import MONTHS
from lichun.parsing.named_hours import named_hour_s
from lichun.parsing.numerals import NUMERAL
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.parsing.text import fold
from lichun.parsing.times import Clock
from lichun.parsing.when import read_when
from lichun.parsing.words import read_reckoning
from lichun.sheets.rows import cell_values
from lichun.zones.zone import parse_zone


def reads(parse: Callable[[str], object]) -> Callable[[str], bool]:
    def reads(text: str) -> bool:
        try:
            parse(text)
        except InputError:
            return False
        return True

    return reads


def is_date(text: str) -> bool:
    # A two-digit year makes a date too: its row is then refused for that, by name.
    return bool(re.match(r"\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)", text)) or _clock(text) is not None


def _clock(text: str) -> Clock | None:
    """The time of a date that reads in either order."""
    for order in (DateOrder.DMY, DateOrder.MDY):
        with suppress(InputError):
            return read_when(text, DateStyle(order, True, 1900))[1]
    return None


def is_full_date(text: str) -> bool:
    """A date that cannot be a time, as 143000 and 14.30.00 can."""
    return is_date(text) and not is_time(text)


def is_time(text: str) -> bool:
    return reads(lambda text: cell_values.time_alone(text, TimeStyle.DOTTED))(text)


def is_small(text: str) -> bool:
    return bool(re.fullmatch(r"\D{0,6}\d{0,2}(\.0+)?\D{0,3}", text)) or fold(text) in MONTHS


def is_reckoning(text: str) -> bool:
    return read_reckoning(fold(text)) is not None


BEARS_OUT: dict[str, Callable[[str], bool]] = {
    "born": is_date,
    "date": is_date,
    "time": lambda text: is_time(text) or is_date(text),
    "hour": is_time,
    # Without its accents Vietnam's năm, a year, is nam, a man.
    "year": lambda text: bool(re.search(rf"\d|元|{NUMERAL}", text)),
    "day": is_small,
    "month": is_small,
    "minute": is_small,
    "second": is_small,
    "period": cell_values.is_period,
    "tz": reads(parse_zone),
    "longitude": reads(parse_longitude),
    "sex": reads(parse_sex),
    "calendar": reads(cell_values.calendar),
}


def has_digits(text: str) -> bool:
    return len(re.findall(r"\d", text)) > 2


def is_day_alone(text: str) -> bool:
    return bool(
        re.fullmatch(r"\d\d?(\.0)?[日号號일]?|[初十廿二三][一二三四五六七八九十]{1,2}", text)
    )


def is_timed(text: str) -> bool:
    """Whether a date has a time of its own, other than midnight."""
    return bool((clock := _clock(text)) and clock.second)


def is_clock(text: str) -> bool:
    return bool(re.search(r"[:：点點时時시h]", text)) and is_time(text)


def is_time_alone(text: str) -> bool:
    return is_clock(text) or is_double_hour(text)


def is_am_or_pm(text: str) -> bool:
    """Only words that a column of grades, states or blood groups would not hold."""
    words = "[ap]\\.? ?m\\.?|[上中下]午|[早晚]上|凌晨|傍晚|午[前後]|오[전후]|새벽|아침|저녁|밤"
    return bool(re.fullmatch(f"{words}|sáng|trưa|chiều|tối|đêm", text.lower()))


def is_double_hour(text: str) -> bool:
    return named_hour_s(fold(text)) is not None


def is_side(text: str) -> bool:
    return bool(re.fullmatch("e|w|east|west|[东東西][经經経]?|[동서]경", fold(text)))


def is_place_zone(text: str) -> bool:
    return is_zone_name(text) and parse_zone(text).fixed_s is None


def is_zone_name(text: str) -> bool:
    return bool(re.match(r"(?i)[a-z]+/[a-z]|(utc|gmt) ?[-+]", text)) and reads(parse_zone)(text)
