"""What kind of value a cell looks like, for telling what its column holds."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing import parse_flag, parse_longitude, parse_sex
from lichun.parsing.dates import MONTHS, Day, lacks_year, year_and_month
from lichun.parsing.named_hours import named_hour_s
from lichun.parsing.numerals import NUMERAL
from lichun.parsing.precision import Precision
from lichun.parsing.short_years import orders_of
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.parsing.text import fold
from lichun.parsing.times import Clock
from lichun.parsing.when import read_when
from lichun.parsing.words import read_reckoning
from lichun.pillars import words
from lichun.sheets.rows import cell_values
from lichun.zones.zone import parse_zone

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"


def reads(parse: Callable[[str], object]) -> Callable[[str], bool]:
    def reads(text: str) -> bool:
        try:
            parse(text)
        except InputError:
            return False
        return True

    return reads


@lru_cache(maxsize=4096)
def moment(text: str) -> tuple[Day, Clock] | None:
    """The date and time of a text that reads in either order."""
    if re.search(r"\d|年", text):
        for order in (DateOrder.DMY, DateOrder.MDY):
            with suppress(InputError):
                return read_when(text, DateStyle(order, True, 1900))
    return None


def is_date(text: str) -> bool:
    """A date with a two-digit year counts, and so does a spreadsheet's count of days."""
    return moment(text) is not None or has_short_year(text)


def has_short_year(text: str) -> bool:
    return bool(re.search(r"\d\d", text) and orders_of(fold(text)))


def is_full_date(text: str) -> bool:
    """A date that cannot be a time, as 143000 and 14.30.00 can."""
    return (
        len(text) > 5 and is_date(text) and (bool(re.match(r"\d{4}-", text)) or not is_time(text))
    )


def is_written_date(text: str) -> bool:
    """A date that cannot be an amount or a member's number."""
    if is_number(text) and not re.fullmatch(r"(?:19|20)\d{6}", text):
        return False
    return is_full_date(text)


def is_date_without_year(text: str) -> bool:
    return moment(text) is None and lacks_year(fold(text))


def is_year_and_month(text: str) -> bool:
    return year_and_month(fold(text)) is not None


def is_timed(text: str) -> bool:
    """Whether a date has a time of its own, other than midnight."""
    return bool((found := moment(text)) and found[1].second)


def is_midnight(text: str) -> bool:
    return bool((found := moment(text)) and found[1][:2] == (0, Precision.EXACT))


def is_time(text: str) -> bool:
    return _clock_code(text) is not None


@lru_cache(maxsize=4096)
def _clock_code(text: str) -> int | None:
    with suppress(InputError):
        return cell_values.time_alone(text, TimeStyle.DOTTED)
    return None


def is_clock(text: str) -> bool:
    return bool(re.search(r"(?i)[:：点點时時시]|\d ?(?:h|g|[ap]\.?m)", text)) and is_time(text)


def is_office_slot(text: str) -> bool:
    """A quarter hour from 07:00 to 21:00, as appointments are."""
    code = _clock_code(text)
    return code is not None and is_clock(text) and code in range(7 * 3600, 21 * 3600 + 1, 900)


def is_daytime(text: str) -> bool:
    """From 07:00 to 21:00, when most things but births happen."""
    code = _clock_code(text)
    return code is not None and 7 * 3600 <= code <= 21 * 3600


def is_double_hour(text: str) -> bool:
    return named_hour_s(fold(text)) is not None


def is_spelt_double_hour(text: str) -> bool:
    """With its word for "hour", unlike a branch or an animal, which may be the year's."""
    return bool(re.search("[时時刻시]|gio|hour", fold(text))) and is_double_hour(text)


def is_time_alone(text: str) -> bool:
    return is_clock(text) or is_spelt_double_hour(text)


def is_am_or_pm(text: str) -> bool:
    """Only words that a column of grades, states or blood groups would not hold."""
    parts = "[ap]\\.? ?m\\.?|[上中下]午|[早晚]上|凌晨|傍晚|午[前後]|오[전후]|새벽|아침|저녁|밤"
    return bool(re.fullmatch(f"{parts}|sáng|trưa|chiều|tối|đêm", text.lower()))


def is_part_of_day(text: str) -> bool:
    """Also the words that a column of shifts or classes would hold."""
    return is_am_or_pm(text) or (len(text) > 1 and cell_values.is_period(text))


def has_digits(text: str) -> bool:
    return bool(re.search(r"\d", text))


def is_number(text: str) -> bool:
    return bool(re.fullmatch(_NUMBER, text))


def is_small(text: str) -> bool:
    return bool(re.fullmatch(r"\D{0,6}\d{0,2}(\.0+)?\D{0,3}", text)) or fold(text) in MONTHS


def is_year(text: str) -> bool:
    # Without its accents Vietnam's năm, a year, is nam, a man.
    return bool(re.search(rf"\d|元|{NUMERAL}", text))


def is_year_alone(text: str) -> bool:
    return bool(re.fullmatch(r"(19|20)\d\d年?", text))


def is_day_alone(text: str) -> bool:
    return bool(
        re.fullmatch(r"\d\d?(\.0)?[日号號일]?|[初十廿二三][一二三四五六七八九十]{1,2}", text)
    )


def is_reckoning(text: str) -> bool:
    return len(text) < 30 and text not in ("AM", "am") and read_reckoning(fold(text)) is not None


def is_flag(text: str) -> bool:
    return reads(parse_flag)(text) or fold(text) in ("x", "v") or is_reckoning(text)


def is_side(text: str) -> bool:
    return bool(re.fullmatch("e|w|east|west|[东東西][经經経]?|[동서]경", fold(text)))


def is_zone_name(text: str) -> bool:
    return bool(re.match(r"(?i)[a-z]+/[a-z]|(utc|gmt) ?[-+]", text)) and reads(parse_zone)(text)


def is_place_zone(text: str) -> bool:
    return is_zone_name(text) and parse_zone(text).fixed_s is None


def is_place(text: str) -> bool:
    if len(text) > 2 and is_reckoning(text):
        return False
    return bool(re.search(r"[^\W\d]", text)) and not is_time_alone(text) and moment(text) is None


is_sex = reads(parse_sex)

BEARS_OUT: dict[str, Callable[[str], bool]] = {
    **dict.fromkeys(("born", "date"), lambda t: is_date(t) or is_date_without_year(t)),
    **dict.fromkeys(("time", "hour"), is_time),
    **dict.fromkeys(("day", "month", "minute", "second"), is_small),
    **dict.fromkeys(("place", "country", "province", "city", "district"), is_place),
    "year": is_year,
    "period": cell_values.is_period,
    "tz": lambda text: is_number(text) or reads(parse_zone)(text),
    "longitude": reads(parse_longitude),
    "sex": lambda text: is_sex(text) or bool(re.match(r"0?[0-2](?![0-9])", text)),
    "leap": reads(words.leap),
    "calendar": lambda text: len(text) == 1 or reads(words.calendar)(text),
}
"""For each role, whether a value is one that its column could hold."""
