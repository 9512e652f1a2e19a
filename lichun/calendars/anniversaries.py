"""A lunar date that comes back every year."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunar_dates import LunarDate, check_lunar_month
from lichun.calendars.lunisolar import LAST_LUNAR_YEAR, Calendar
from lichun.calendars.months import LunarMonth
from lichun.errors import InputError
from lichun.texts import text


@dataclass(frozen=True)
class Occurrence:
    day: date
    lunar: LunarDate
    count: int | None
    """Lunar years since the first occurrence, if that is known."""


@dataclass(frozen=True)
class Anniversary:
    month: int
    day: int
    prefer_leap: bool = False
    """Keep it in the leap month of this number, in the years that have one."""
    since: int | None = None
    """The lunar year of the first occurrence."""

    def __post_init__(self) -> None:
        check_lunar_month(self.month)
        if not 1 <= self.day <= 30:
            raise InputError(
                text(
                    "calendars.never_that_day",
                    "No lunar month has a day {day}: use 1 to 30.",
                    day=self.day,
                )
            )
        if self.since is not None and not 1 <= self.since <= LAST_LUNAR_YEAR:
            raise InputError(
                text(
                    "calendars.far_since",
                    "An anniversary cannot count from {year}: use a lunar year from 1 to {last}.",
                    year=self.since,
                    last=LAST_LUNAR_YEAR,
                )
            )

    def in_months(self, months: Iterable[LunarMonth]) -> Iterator[Occurrence]:
        """One occurrence for each lunar year of these months, which are in order."""
        # A leap month follows the plain one of its number, and so replaces it here.
        by_year = {
            month.year: month
            for month in months
            if month.month == self.month and (self.prefer_leap or not month.leap)
        }
        for year, month in by_year.items():
            if self.since is not None and year < self.since:
                continue
            day = min(self.day, month.days)
            # Only day 30 depends on the month's length.
            uncertain = month.uncertain or (self.day == 30 and month.days_uncertain)
            yield Occurrence(
                month.start + timedelta(day - 1),
                LunarDate(year, month.month, day, month.leap, uncertain),
                None if self.since is None else year - self.since,
            )


def occurrences(
    almanac: Almanac, calendar: Calendar, anniversary: Anniversary, years: range
) -> list[Occurrence]:
    """Those dated in these Gregorian years. One late in the lunar year may skip or double one."""
    months = almanac.months(calendar, range(years.start - 1, years.stop))
    return [found for found in anniversary.in_months(months) if found.day.year in years]
