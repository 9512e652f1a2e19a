"""Between Gregorian and lunar dates."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import LAST_LUNAR_YEAR, Calendar
from lichun.calendars.months import LunarMonth
from lichun.civil import check_years
from lichun.errors import InputError
from lichun.texts import text

_PLAIN_MONTH = text("calendars.plain_month", "month {month}")
_LEAP_MONTH = text("calendars.leap_month", "leap month {month}")
_ITS_LEAP = text("calendars.its_leap", "its leap month is {month}")
_NO_LEAP = text("calendars.no_leap", "it has none at all")


@dataclass(frozen=True)
class LunarDate:
    year: int
    month: int
    day: int
    leap: bool = False
    uncertain: bool = False

    @classmethod
    def in_month(cls, month: LunarMonth, day: int) -> "LunarDate":
        uncertain = month.uncertain or (month.days_uncertain and day == month.days)
        return cls(month.year, month.month, day, month.leap, uncertain)

    @property
    def year_cycle(self) -> int:
        """The year's place in the cycle of sixty. It turns at New Year, unlike a chart's."""
        return year_cycle(self.year)

    @property
    def month_cycle(self) -> int:
        """The month's place in the cycle. A leap month shares that of the month it repeats."""
        return month_cycle(self.year_cycle, self.month)


def year_cycle(year: Any) -> Any:
    """Like `month_cycle`, it takes integers or columns of them."""
    return (year - 4) % 60


def month_cycle(of_year: Any, month: Any) -> Any:
    """From the year's place in the cycle. Month 1 is 寅."""
    return (of_year * 12 + month + 1) % 60


def find_lunar_date(almanac: Almanac, calendar: Calendar, day: date) -> LunarDate | None:
    for month in almanac.months(calendar, (day.year - 1, day.year)):
        if month.start <= day <= month.end:
            return LunarDate.in_month(month, (day - month.start).days + 1)
    return None


def lunar_date(almanac: Almanac, calendar: Calendar, day: date) -> LunarDate:
    check_years(day.year, day.year)
    if found := find_lunar_date(almanac, calendar, day):
        return found
    raise InputError(
        text(
            "calendars.day_outside",
            "{day} is outside {calendar}: use a date in the lunar years {first} to {last}.",
            day=str(day),
            calendar=calendar.title,
            first=calendar.first_year,
            last=LAST_LUNAR_YEAR,
        )
    )


def check_lunar_month(month: int) -> None:
    if not 1 <= month <= 12:
        raise InputError(
            text(
                "calendars.no_lunar_month",
                "There is no lunar month {month}: use 1 to 12.",
                month=month,
            )
        )


def gregorian_date(almanac: Almanac, calendar: Calendar, lunar: LunarDate) -> date:
    months = almanac.months(calendar, calendar.check_years(lunar.year, lunar.year))
    check_lunar_month(lunar.month)
    for month in months:
        if (month.month, month.leap) == (lunar.month, lunar.leap):
            if 1 <= lunar.day <= month.days:
                return month.start + timedelta(lunar.day - 1)
            name = _LEAP_MONTH if month.leap else _PLAIN_MONTH
            raise InputError(
                text(
                    "calendars.no_lunar_day",
                    "Lunar {month} of {year} in {calendar} has {days} days, "
                    "so it has no day {day}: check the date and the calendar.",
                    month=name.fill(month=month.month),
                    year=lunar.year,
                    calendar=calendar.title,
                    days=month.days,
                    day=lunar.day,
                )
            )
    leap = next((_ITS_LEAP.fill(month=m.month) for m in months if m.leap), _NO_LEAP)
    raise InputError(
        text(
            "calendars.no_leap_month",
            "The lunar year {year} in {calendar} has no leap month {month} ({leap}): "
            "check the date and the calendar.",
            year=lunar.year,
            calendar=calendar.title,
            month=lunar.month,
            leap=leap,
        )
    )
