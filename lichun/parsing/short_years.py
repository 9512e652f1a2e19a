"""Dates whose year has two digits, which leaves open the century and often the order too."""

import re
from datetime import date

from lichun.choices import DateOrder
from lichun.parsing.eras import ERA
from lichun.parsing.months import MONTHS
from lichun.parsing.refusals import refusal
from lichun.parsing.style import DateStyle, ShortYears
from lichun.parsing.text import pattern

_MARK = r" ?[-/.\\_] ?"
_NUMBER = "([0-9]{1,2})"
_THREE_NUMBERS = (
    rf"(?<![0-9:])(?<![0-9][-/.]){_NUMBER}{_MARK}{_NUMBER}{_MARK}{_NUMBER}(?![0-9:])",
    r"^([0-9]{2})([0-9]{2})([0-9]{2})(?:\.0+$|(?![0-9.]))",
)
_FIVE_DIGITS = r"^([0-9])([0-9]{2})([0-9]{2})$"
"""A spreadsheet took the first zero of 050312."""
_MONTH = rf"(?<![a-z])(?:{'|'.join(MONTHS)}|(?:thang|thg) [0-9]{{1,2}}(?: nam)?)"
_DAY = r"(?<![0-9])[0-9]{1,2}(?:st|nd|rd|th)?"
_YEAR = r"'?[0-9]{2}(?![0-9:])"
_WORDED = {
    DateOrder.YMD: r"(?<![0-9])[0-9]{2} ?[年년][, ]*[闰閏윤]? ?[0-9]{1,2} ?[月월]",
    DateOrder.DMY: rf"{_DAY}[-/., ]*{_MONTH}[-/., ]*{_YEAR}",
    DateOrder.MDY: rf"{_MONTH}[-/., ]*{_DAY}[-/., ]+{_YEAR}",
}
_WHOLE_YEAR = (
    rf"^[^0-9]*?(?<![a-z])(?:{ERA})\.? ?[0-9]|^[0-9]{{7}}"
    r"|[0-9]{3} ?[-/.年년] ?[0-9]{1,2} ?[-/.月월]"
    r"|[0-9][-/.] ?[0-9]{1,2}[-/.] ?[0-9]{4}|[a-z,] ?[12][0-9]{3}(?![0-9])"
)
# Where each order keeps the year, the month and the day.
_PLACES = {DateOrder.YMD: (0, 1, 2), DateOrder.DMY: (2, 1, 0), DateOrder.MDY: (2, 0, 1)}


def orders_of(folded: str) -> set[DateOrder]:
    """The orders in which the text is a date with a two-digit year. Empty if it is no such date."""
    if pattern(_WHOLE_YEAR).search(folded):
        return set()
    if (numbers := three_numbers(folded)) and numbers.re.pattern != _FIVE_DIGITS:
        return set(_readings(numbers))
    return {order for order, form in _WORDED.items() if pattern(form).search(folded)}


def by_centuries(style: DateStyle) -> bool:
    return style.short_years is not None and style.short_years != ShortYears.MINGUO


def three_numbers(folded: str) -> re.Match[str] | None:
    found = (pattern(form).search(folded) for form in (*_THREE_NUMBERS, _FIVE_DIGITS))
    return next(filter(None, found), None)


def short_date(numbers: re.Match[str], typed: str, style: DateStyle) -> tuple[int, int, int]:
    """The year, month and day of 90-05-12, 12/05/90 or 900512."""
    readings = _readings(numbers)
    # Those who write six digits in a row put the year first, unless the column says otherwise.
    compact = numbers[0][:5].isdigit()
    order = style.order or (DateOrder.YMD if compact and DateOrder.YMD in readings else None)
    if order and order not in readings:
        raise refusal("short_year_misfit", typed, order=str(order))
    dates = {readings[order]} if order else set(readings.values())
    if len(dates) != 1:
        raise refusal("short_year_order" if dates else "not_a_date", typed)
    year, month, day = dates.pop()
    return full_year(year, month, day, style), month, day


def full_year(year: int, month: int, day: int, style: DateStyle) -> int:
    """The year that two digits stand for, in a style that counts by centuries."""
    if style.short_years == ShortYears.RECENT:
        today = style.today or date.today()
        year += today.year // 100 * 100
        return year - 100 if (year, month, day) > (today.year, today.month, today.day) else year
    return year + (2000 if style.short_years == ShortYears.TWO_THOUSANDS else 1900)


def _readings(match: re.Match[str]) -> dict[DateOrder, tuple[int, int, int]]:
    """The short year, month and day that three numbers give, in each order that fits them."""
    numbers = match.groups()
    return {
        order: (int(numbers[year]), int(numbers[month]), int(numbers[day]))
        for order, (year, month, day) in _PLACES.items()
        if (len(numbers[year]) == 2 or match.re.pattern == _FIVE_DIGITS)
        and 1 <= int(numbers[month]) <= 12
        and 1 <= int(numbers[day]) <= 31
    }
