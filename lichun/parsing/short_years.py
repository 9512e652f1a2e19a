"""Dates whose year has two digits, which leaves open the century and often the order too."""

from datetime import date

from lichun.choices import DateOrder
from lichun.parsing.style import DateStyle, ShortYears
from lichun.parsing.text import pattern

_MARK = r" ?[-/.\\_] ?"
_THREE_NUMBERS = (
    rf"(?<![0-9:])(?<![0-9][-/.])([0-9]{{1,2}}){_MARK}([0-9]{{1,2}}){_MARK}([0-9]{{1,2}})(?![0-9:])",
    r"^([0-9]{2})([0-9]{2})([0-9]{2})(?![0-9.])",
)
_YEAR_FIRST = r"(?<![0-9])[0-9]{2} ?[年년][, ]*[闰閏윤]? ?[0-9]{1,2} ?[月월]"
_YEAR_LAST = r"(?<![0-9])[0-9]{1,2}(?:st|nd|rd|th)?[-/., ]*[a-z]{3,9}[-/., ]*'?[0-9]{2}(?![0-9:])"
_MONTH_FIRST = r"^[a-z]{3,9}[-/., ]*[0-9]{1,2}(?:st|nd|rd|th)?[-/., ]+'?[0-9]{2}(?![0-9:])"
_ERA_BEFORE = r"(?:[治正和成令明大昭平國国民前]|(?<![a-z])(?:[mtshr]|roc|minguo))\.? ?[0-9]"
# Where each order keeps the year, the month and the day.
_PLACES = {DateOrder.YMD: (0, 1, 2), DateOrder.DMY: (2, 1, 0), DateOrder.MDY: (2, 0, 1)}


def orders_of(folded: str) -> set[DateOrder]:
    """The orders in which the text is a date with a two-digit year. None, if it is no such date."""
    if pattern(f"^[^0-9]*?{_ERA_BEFORE}").match(folded):
        return set()
    for form in _THREE_NUMBERS:
        if match := pattern(form).search(folded):
            return set(readings(*match.groups()))
    worded = {DateOrder.YMD: _YEAR_FIRST, DateOrder.DMY: _YEAR_LAST, DateOrder.MDY: _MONTH_FIRST}
    return {order for order, form in worded.items() if pattern(form).search(folded)}


def readings(*numbers: str) -> dict[DateOrder, tuple[int, int, int]]:
    """The short year, month and day that three numbers give, in each order that fits them."""
    return {
        order: (int(numbers[year]), int(numbers[month]), int(numbers[day]))
        for order, (year, month, day) in _PLACES.items()
        if len(numbers[year]) == 2
        and 1 <= int(numbers[month]) <= 12
        and 1 <= int(numbers[day]) <= 31
    }


def full_year(year: int, month: int, day: int, style: DateStyle) -> int:
    """The year that two digits stand for, in a style that counts by centuries."""
    if style.short_years is ShortYears.RECENT:
        today = style.today or date.today()
        year += today.year // 100 * 100
        return year - 100 if (year, month, day) > (today.year, today.month, today.day) else year
    return year + (2000 if style.short_years is ShortYears.TWO_THOUSANDS else 1900)
