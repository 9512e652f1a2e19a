"""The dates of each calendar's traditional festivals. `lichun.locales.festivals` names them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.anniversaries import Anniversary
from lichun.calendars.festival_rules import (
    FromTerm,
    OnGregorianDate,
    OnLunarDate,
    OnYearsLastDay,
    Rule,
)
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import TERM_KEYS
from lichun.calendars.traditions import LOCAL, TRADITIONS
from lichun.choices import CalendarName
from lichun.civil import floor_days, to_date
from lichun.sky.timescales import margin_s

__all__ = ["FESTIVALS", "Festival", "FromTerm", "OnGregorianDate", "festivals_of_years"]

FESTIVALS = {name: TRADITIONS.get(name, LOCAL).festivals for name in CalendarName}


@dataclass(frozen=True)
class Festival:
    key: str
    rule: Rule
    year: int
    """The lunar year for a festival on a lunar date, and the Gregorian year for any other."""
    day: date
    uncertain: bool


# The earliest and the computed and the latest date of each term, by Gregorian year and key.
_TermDays = dict[tuple[int, str], tuple[int, int, int]]


def festivals_of_years(almanac: Almanac, calendar: Calendar, years: range) -> list[Festival]:
    """The festivals dated in these Gregorian years, in order."""
    months = almanac.months(calendar, range(years.start - 1, years.stop))
    term_days = _term_days(almanac, calendar, with_neighbours(years))
    found = (
        Festival(key, rule, year, day, uncertain)
        for key, rule in FESTIVALS[calendar.name].items()
        for year, day, uncertain in _dates(rule, years, months, term_days)
        if day.year in years
    )
    return sorted(found, key=lambda festival: festival.day)


def _term_days(almanac: Almanac, calendar: Calendar, years: list[int]) -> _TermDays:
    terms_s = almanac.terms_s(years)
    local_s, doubt_s = calendar.meridian_s(terms_s, terms_s), margin_s(terms_s)
    days = (floor_days(local_s + sign * doubt_s).tolist() for sign in (-1, 0, 1))
    keys = ((year, key) for year in years for key in TERM_KEYS)
    return dict(zip(keys, zip(*days, strict=True), strict=True))


def _dates(
    rule: Rule, years: range, months: list[LunarMonth], term_days: _TermDays
) -> Iterator[tuple[int, date, bool]]:
    match rule:
        case OnLunarDate(month, day):
            for found in Anniversary(month, day).in_months(months):
                yield found.lunar.year, found.day, found.lunar.uncertain
        case OnYearsLastDay():
            openers = {month.year: month for month in reversed(months)}
            for year, last in {month.year: month for month in months}.items():
                # The eve moves with New Year, not with the first day of its own month.
                new_year = openers.get(year + 1)
                yield year, last.end, new_year.uncertain if new_year else last.days_uncertain
        case OnGregorianDate(month, day):
            for year in years:
                yield year, date(year, month, day), False
        case FromTerm():
            for year in years:
                term = term_days[year - rule.years_before, rule.term]
                earliest, computed, latest = (rule.date_from(to_date(day)) for day in term)
                yield year, computed, earliest != latest
