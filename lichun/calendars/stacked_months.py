"""The months of several calendars in one table, so that a mixed array takes one search."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from lichun.arrays import Bools, Floats, Ints
from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.month_table import MonthTable, month_columns
from lichun.calendars.months import number_months
from lichun.choices import CalendarName
from lichun.civil import DAY_S, floor_days, years_of
from lichun.sky.timescales import margin_s

_YEARS_APART = 4096
# A table of every day pays for itself, over a few arrays, up to this many days for each one sought.
_DAYS_A_LOOKUP = 8
_DAY = np.dtype([("year", "i2"), ("month", "i2"), ("day", "i2"), ("leap", "?"), ("uncertain", "?")])


class StackedMonths:
    """Each calendar is moved to days and years of its own. `which` indexes `calendars`."""

    def __init__(
        self, almanac: Almanac, calendars: Sequence[Calendar], years: Sequence[int]
    ) -> None:
        each = [_columns(almanac, calendar, tuple(years)) for calendar in calendars]
        columns = np.concatenate([month_columns([]), *each], axis=1, dtype=np.int64)
        # A month's room on either side, where every day outside the table is put.
        self._first_day = int(columns[0].min(initial=0)) - 32
        self._last_day = int(columns[0].max(initial=0)) + 32
        self._days_apart = self._last_day - self._first_day + 1
        self._size = self._days_apart * len(calendars)
        which = np.repeat(np.arange(len(each)), [len(of_one[0]) for of_one in each])
        self._year = np.append(0, columns[2]).astype(np.int16)
        columns[0] += which * self._days_apart
        columns[2] += which * _YEARS_APART
        self._table = MonthTable(columns)

    def lunar_dates(self, which: Ints, days: Ints) -> tuple[Ints, Ints, Ints, Bools, Bools]:
        """Year, month, day, leap and uncertain; all zero outside the calendar's years."""
        keys = np.clip(days, self._first_day, self._last_day) + which * self._days_apart
        if self._size > _DAYS_A_LOOKUP * len(days):
            return self._search(keys)
        keys -= self._first_day
        found = self._every_day.take(keys)
        return found["year"], found["month"], found["day"], found["leap"], found["uncertain"]

    @cached_property
    def _every_day(self) -> NDArray[np.void]:
        """Eight bytes a day, so that one lookup gives all five."""
        columns = self._search(np.arange(self._size) + self._first_day)
        return np.asarray(np.rec.fromarrays(columns, _DAY))

    def _search(self, keys: Ints) -> tuple[Ints, Ints, Ints, Bools, Bools]:
        table = self._table
        place, day = table.locate(keys)
        return (
            self._year.take(place),
            table.month.take(place).astype(np.int16),
            day.astype(np.int16),
            table.leap.take(place),
            table.is_uncertain(place, day),
        )

    def day_numbers(
        self, which: Ints, year: Ints, month: Ints, leap: Bools, day: Ints
    ) -> tuple[Ints, Bools]:
        """Each lunar date's day number, and whether its calendar has such a date."""
        own_year = np.clip(year, 0, _YEARS_APART - 1) + which * _YEARS_APART
        days, exists = self._table.day_numbers(own_year, month, leap, day)
        return days - which * self._days_apart, exists


@lru_cache(maxsize=2)
def stacked_months(
    almanac: Almanac, calendars: tuple[Calendar, ...], years: tuple[int, ...]
) -> StackedMonths:
    """The blocks of one array ask for the same."""
    return StackedMonths(almanac, calendars, years)


@lru_cache(maxsize=512)
def _columns(almanac: Almanac, calendar: Calendar, years: tuple[int, ...]) -> Ints:
    """Each chunk of a job asks for much the same years."""
    if calendar.name is not CalendarName.LOCAL:
        return month_columns(almanac.months(calendar, years))
    runs = _runs([year for year in years if year in calendar.years])
    parts = [_local_columns(almanac, calendar, run) for run in runs]
    return np.concatenate([month_columns([]), *parts], axis=1, dtype=np.int32)


def _runs(years: list[int]) -> Iterator[range]:
    for _, numbered in groupby(enumerate(years), lambda pair: pair[1] - pair[0]):
        run = [year for _, year in numbered]
        yield range(run[0], run[-1] + 1)


def _local_columns(almanac: Almanac, calendar: Calendar, years: range) -> Ints:
    """All the years at once: a job may hold hundreds of zones, each a calendar of its own."""
    events_s, terms_s, margins_s = _events(almanac, years)
    local_s = calendar.meridian_s(events_s, terms_s)
    principal, starts = np.split(floor_days(local_s), [len(terms_s[23::2])])
    moons, year, month, leap = number_months(starts, principal)
    year += years.start - 1
    certain = np.zeros(len(moons), bool)
    days = starts[moons + 1] - starts[moons]
    columns = np.array([starts[moons], days, year, month, leap, certain, certain])
    columns = columns[:, (years.start <= year) & (year < years.stop)]
    close = np.abs(np.round(local_s / DAY_S) * DAY_S - local_s) < margins_s
    if close.any():
        doubtful = [y for y in with_neighbours(years_of(events_s[close]).tolist()) if y in years]
        columns[:, np.isin(columns[2], doubtful)] = month_columns(
            almanac.months(calendar, doubtful)
        )
    return columns


@lru_cache(maxsize=32)
def _events(almanac: Almanac, years: range) -> tuple[Floats, Floats, Floats]:
    """The principal terms and new moons that lay these years out, all terms, and the margins."""
    span = with_neighbours(years)
    terms_s, (numbers, phases_s) = almanac.terms_s(span), almanac.phases(span)
    events_s = np.concatenate([terms_s[23::2], phases_s[numbers % 2 == 0]])
    return events_s, terms_s, margin_s(events_s)
