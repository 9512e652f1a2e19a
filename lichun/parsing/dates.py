"""Finding a date in text."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from lichun.choices import CalendarName, DateOrder
from lichun.parsing.date_words import Reckoning, without_words
from lichun.parsing.eras import ERA, LAST_BARE_MINGUO_YEAR, common_year
from lichun.parsing.months import MONTHS
from lichun.parsing.numerals import NUMERAL
from lichun.parsing.refusals import refusal
from lichun.parsing.short_years import by_centuries, full_year, short_date, three_numbers
from lichun.parsing.style import DateStyle, ShortYears
from lichun.parsing.text import pattern
from lichun.parsing.words import calendar_of_mark

__all__ = [
    "MONTHS",
    "Day",
    "Reckoning",
    "find_date",
    "join_date",
    "lacks_year",
    "serial_day",
    "with_year",
    "year_and_month",
]


class Day(NamedTuple):
    year: int
    month: int
    day: int
    reckoning: Reckoning = Reckoning.UNSAID
    leap: bool = False
    calendar_hint: CalendarName | None = None
    """The calendar of the language in which the date is marked lunar."""


_ERA = rf"(?:(?<![a-z])(?P<era>{ERA})\.? ?)?"
_START = r"(?<![0-9:])"
_END = r"(?![0-9:])"
_Y = r"(?P<y>[0-9]{1,4})"
_LONG_Y = r"(?P<y>[0-9]{4})"
_ANY_Y = r"'?(?P<y>[0-9]{4}|[0-9]{2})"
_M = r"(?P<m>[0-9]{1,2})"
_D = r"(?P<d>[0-9]{1,2})"
_NAME = rf"(?<![a-z])(?P<m>{'|'.join(MONTHS)})(?![a-z])\.?"
_ORDINAL = r"(?:st|nd|rd|th|er|°)?"
_GAP = r"[-/., ]*"
_MARK = r" ?[-/.\\_] ?"
_PAIR = rf"(?P<a>[0-9]{{1,2}})(?:{_MARK}| )(?P<b>[0-9]{{1,2}})(?:{_MARK}|,? )"
_FORMS = (
    rf"{_ERA}{_START}{_Y} ?[年년][, ]*{_M} ?[月월] ?{_D}(?: ?[日号號일]|{_END})",
    rf"{_ERA}{_START}(?<![0-9][-/.]){_LONG_Y}{_MARK}{_M}{_MARK}{_D}{_END}[日号號일]?",
    rf"(?<![0-9:.]){_PAIR}{_LONG_Y}{_END}",
    rf"{_START}{_LONG_Y} {_M} {_D}{_END}",
    rf"{_START}{_LONG_Y}{_GAP}{_NAME}{_GAP}{_D}{_END}{_ORDINAL}",
    rf"{_START}{_D}{_ORDINAL}(?: of| de)?{_GAP}{_NAME}(?: de)?{_GAP}{_LONG_Y}{_END}",
    rf"{_NAME}{_GAP}{_D}{_ORDINAL}[-/., ]+{_ANY_Y}{_END}",
    rf"{_START}{_D}{_ORDINAL}(?: of| de)?{_GAP}{_NAME}(?: de)?{_GAP}{_ANY_Y}{_END}",
    rf"{_START}{_D}[-, ]*(?:thang|thg|th) ?{_M}[-/, ]+(?:nam )?{_ANY_Y}{_END}",
    rf"{_START}{_M} ?[月월] ?{_D} ?[日号號일][, ]*{_LONG_Y} ?[年년]?",
    rf"{_START}{_D}[-/ ]{_M}[月월][-/ ]{_ANY_Y}{_END}",
    r"^(?P<y>1[6-9][0-9]{2}|2[0-9]{3})(?P<m>0[0-9]|1[0-2])(?P<d>[0-9]{2})"
    r"(?:\.0+$|(?=(?:[0-9]{4}|[0-9]{6})?(?![0-9])(?![.,][0-9]+$)))",
    r"^(?P<a>[0-3][0-9])(?P<b>[0-3][0-9])(?P<y>(?:1[6-9]|2[0-6])[0-9]{2})(?![0-9.])",
    rf"^{_ERA}(?P<y>[01][0-9]{{2}}|[0-9]{{2}})(?P<m>0[1-9]|1[0-2])(?P<d>[0-3][0-9])(?![0-9.])",
    r"^(?P<a>[1-9])(?P<b>[0-3][0-9])(?P<y>(?:19|20)[0-9]{2})(?![0-9.])",
    rf"{_ERA}{_START}(?P<y>[0-9]{{1,3}}){_MARK}{_M}{_MARK}{_D}{_END}",
)
_ISO_NO_YEAR = r"--([0-9]{2})-?([0-9]{2})"
_NO_YEAR = (
    rf"{_ISO_NO_YEAR}(?:[ t].*)?|[^0-9年년]*(?:[0-9]{{1,2}} ?)?[月월] ?"
    rf"(?:[0-9]{{1,2}}|初?{NUMERAL}+) ?[日号號일]?"
    rf"|(?:{'|'.join(MONTHS)})\.?[- ][0-9]{{1,2}}{_ORDINAL}"
    rf"|[0-9]{{1,2}}{_ORDINAL}[- ](?:{'|'.join(MONTHS)})"
)


def find_date(folded: str, typed: str, style: DateStyle) -> tuple[Day, str]:
    """The date in folded text, and what is left of the text. `typed` is for messages."""
    text, reckoning, leap = without_words(folded, typed)
    hint = calendar_of_mark(folded) if reckoning is Reckoning.LUNAR else None
    found = (pattern(form).search(text) for form in _FORMS)
    match = None if pattern(_ISO_NO_YEAR).match(text) else next(filter(None, found), None)
    short = not match or (len(match["y"]) < 3 and not match.groupdict().get("era"))
    if short and by_centuries(style) and not style.era and (numbers := three_numbers(text)):
        match, day = numbers, short_date(numbers, typed, style)
    elif match:
        day = _day(match, typed, style, reckoning is Reckoning.LUNAR)
    else:
        raise refusal(_why_not(text), typed)
    return Day(*day, reckoning, leap, hint), f"{text[: match.start()]} {text[match.end() :]}"


def serial_day(days: int, base: int) -> Day:
    """The date of a spreadsheet's day count, from 1900-03-01 on."""
    day = (date(1904, 1, 1) if base == 1904 else date(1899, 12, 30)) + timedelta(days)
    return Day(day.year, day.month, day.day)


def join_date(era: str, year: str, month: str, day: str) -> str:
    """One text for the folded cells of a date that is kept in several columns."""
    if era.isdigit():
        raise refusal("era_code", era)
    if not month:
        year, month = year_and_month(year) or (year, month)
    for name, part in (("year", year), ("month", month), ("day", day)):
        if part.startswith("="):
            raise refusal("formula", part)
        if not part:
            raise refusal(f"no_{name}")
    year = pattern(r"^nam |\.0+$| ?[年년]$").sub("", year)
    month = pattern(r"^(?:thang|thg) ?|\.0*$| ?[月월]$").sub("", month)
    day = pattern(r"^ngay |\.0+$|(?<=[0-9])(?:st|nd|rd|th)$").sub("", day)
    if not pattern(f"(?:初|mung |mong )?(?:[0-9]{{1,2}}|{NUMERAL}+) ?[日号號일]?").fullmatch(day):
        raise refusal("not_a_day", day)
    return f"{era}{year}年{MONTHS.get(month, month)}月{day}"


def year_and_month(folded: str) -> tuple[str, str] | None:
    """The parts of 1990-05 or 1990年5月. A spreadsheet's 1990.1 may be October, so it has none."""
    found = pattern(r"(?!.*\.1$)([0-9]{4}) ?[-/.年년] ?([0-9]{1,2}) ?[月월]?").fullmatch(folded)
    return (found[1], found[2]) if found else None


def lacks_year(folded: str) -> bool:
    """Whether the text is a month and a day alone, as --05-12, 5月12日 and May 12 are."""
    return bool(pattern(_NO_YEAR).fullmatch(folded))


def with_year(year: str, month_and_day: str) -> str:
    """One text for the folded cells of a year and of a date that lacks one."""
    if not year:
        raise refusal("no_year")
    year = pattern(r"^nam |\.0+$| ?[年년]$").sub("", year)
    if iso := pattern(_ISO_NO_YEAR).match(month_and_day):
        return f"{year}年{iso[1]}月{iso[2]}日{month_and_day[iso.end() :]}"
    return (
        f"{year}年{month_and_day}"
        if pattern("[月월]").search(month_and_day)
        else f"{month_and_day} {year}"
    )


def _day(match: re.Match[str], typed: str, style: DateStyle, lunar: bool) -> tuple[int, int, int]:
    parts = match.groupdict()
    digits, era = parts["y"], parts.get("era")
    era = era or (style.era if len(digits) < 3 else None)
    in_century = not era and len(digits) == 2 and by_centuries(style)
    if not era and not in_century and "era" in parts and len(digits) < 4:
        bare = len(digits) == 3 and 0 < int(digits) <= LAST_BARE_MINGUO_YEAR
        era = "minguo" if bare or style.minguo or style.short_years == ShortYears.MINGUO else None
    if not era and not in_century and len(digits) < 3:
        raise refusal("short_year", typed)
    if not era and len(digits) == 3:
        raise refusal("three_digit_year", typed)
    if "a" in parts:
        month, day = _in_order(int(parts["a"]), int(parts["b"]), typed, style.order)
    else:
        month, day = MONTHS.get(parts["m"]) or int(parts["m"]), int(parts["d"])
    if not 1 <= month <= 12:
        raise refusal("month_range", typed, month=month)
    if not 1 <= day <= 31:
        raise refusal("day_range", typed, day=day)
    if in_century:
        return full_year(int(digits), month, day, style), month, day
    return common_year(era, int(digits), month, day, lunar) if era else int(digits), month, day


def _in_order(first: int, second: int, typed: str, order: DateOrder | None) -> tuple[int, int]:
    """The month and the day, of the two numbers before a year."""
    if order in (DateOrder.DMY, DateOrder.MDY):
        month, day = (second, first) if order is DateOrder.DMY else (first, second)
        if 1 <= day <= 12 < month:
            raise refusal("other_order", typed, month=month, order=str(order))
        return month, day
    if first != second and 1 <= first <= 12 and 1 <= second <= 12:
        raise refusal("either_order", typed)
    return min(first, second), max(first, second)


def _why_not(text: str) -> str:
    causes = (
        ("six_digits", r"[0-9]?[0-9][01][0-9][0-3][0-9](?:-[0-9*]+)?|[0-9]{6}"),
        ("part_of_date", r"[0-9]{4} ?(?:[-/.年년] ?(?:[0-9]{1,2} ?[月월]?)?)?"),
        ("time_alone", r"[0-9]{1,2}:[0-9:]+"),
        ("unix_time", "-?[0-9]{8,16}000"),
        ("hashes", "###.*"),
        ("month_and_day", _NO_YEAR),
    )
    return next((code for code, form in causes if pattern(form).fullmatch(text)), "not_a_date")
