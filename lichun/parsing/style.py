"""What a whole column says about values that cannot speak for themselves."""

from datetime import date
from enum import StrEnum
from typing import NamedTuple

from lichun.choices import DateOrder


class ShortYears(StrEnum):
    """What a year of two digits means."""

    NINETEEN_HUNDREDS = "1900s"
    TWO_THOUSANDS = "2000s"
    RECENT = "recent"
    """The latest such year that does not put the birth in the future."""
    MINGUO = "minguo"


class DateStyle(NamedTuple):
    order: DateOrder | None = None
    minguo: bool = False
    """Whether a short year with no era is a Minguo year."""
    serial_base: int | None = None
    """1900 or 1904, if a plain number is a spreadsheet's count of days."""
    short_years: ShortYears | None = None
    today: date | None = None
    """The last day that is not the future, for `ShortYears.RECENT`. By default, the clock's."""
    era: str | None = None
    """The Japanese era of a short year that names none."""


class TimeStyle(StrEnum):
    """How to read a time that is a plain number."""

    PLAIN = "plain"
    """14 is 14:00, 1430 and 14.30 are 14:30, 0.6042 is a part of the day, 14.5 is refused."""
    HHMM = "hhmm"
    """20 is 00:20: a spreadsheet took the leading zeros."""
    HHMMSS = "hhmmss"
    DOTTED = "dotted"
    """14.3 is 14:30: a spreadsheet took the trailing zero."""
    HOURS = "hours"
    """14.5 is 14:30."""
    FRACTION = "fraction"
    """0.5 is 12:00."""
