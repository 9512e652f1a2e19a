"""The instants and months of whole years: the one source that calendars and charts read."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth, months_of_year
from lichun.sky import events

TERM_LONGITUDES = (285 + 15 * np.arange(24)) % 360

# `local` makes a calendar of every zone, so months are the one cache that needs a bound.
_MAX_CACHED_MONTH_YEARS = 12_000

T = TypeVar("T")


def with_neighbours(years: Iterable[int]) -> list[int]:
    return sorted({year + step for year in years for step in (-1, 0, 1)})


class Almanac:
    """Computes the years asked for and remembers them. Years go in ascending order.

    A subclass may fetch them from elsewhere by overriding the `load_` methods.
    """

    def __init__(self) -> None:
        self._terms: dict[int, Floats] = {}
        self._phases: dict[int, Floats] = {}
        self._months: dict[Calendar, dict[int, list[LunarMonth]]] = {}

    def terms_s(self, years: Iterable[int]) -> Floats:
        """The 24 terms of each Gregorian year, end to end."""
        return np.concatenate([np.empty(0), *_cached(self._terms, years, self.load_terms)])

    def phases(self, years: Iterable[int]) -> tuple[Ints, Floats]:
        """The numbers (see `events.phases`) and instants of these years' new and full moons."""
        years = list(years)
        numbers = np.concatenate([events.phase_numbers(year) for year in years])
        return numbers, np.concatenate(_cached(self._phases, years, self.load_phases))

    def months(self, calendar: Calendar, years: Iterable[int]) -> list[LunarMonth]:
        """The months of those lunar years that the calendar has."""
        if sum(map(len, list(self._months.values()))) > _MAX_CACHED_MONTH_YEARS:
            self._months.clear()
        by_year = _cached(
            self._months.setdefault(calendar, {}),
            (year for year in years if year in calendar.years),
            lambda missing: self.load_months(calendar, missing),
        )
        return [month for months in by_year for month in months]

    def load_terms(self, years: list[int]) -> list[Floats]:
        longitudes = np.tile(TERM_LONGITUDES, len(years)).astype(np.float64)
        return np.split(events.ingresses(np.repeat(years, 24), longitudes), len(years))

    def load_phases(self, years: list[int]) -> list[Floats]:
        numbers = [events.phase_numbers(year) for year in years]
        ends = np.cumsum([len(of_year) for of_year in numbers])
        return np.split(events.phases(np.concatenate(numbers)), ends[:-1])

    def load_months(self, calendar: Calendar, years: list[int]) -> list[list[LunarMonth]]:
        # Load in one batch what each year would otherwise load for itself.
        self.terms_s(with_neighbours(years))
        self.phases(with_neighbours(years))
        return [self._derive_months(calendar, year) for year in years]

    def _derive_months(self, calendar: Calendar, year: int) -> list[LunarMonth]:
        span = with_neighbours([year])
        numbers, instants_s = self.phases(span)
        is_new = numbers % 2 == 0
        first_lunation = int(numbers[is_new][0]) // 2
        return months_of_year(
            calendar, year, self.terms_s(span), first_lunation, instants_s[is_new]
        )


def _cached(
    cache: dict[int, T], years: Iterable[int], load: Callable[[list[int]], list[T]]
) -> list[T]:
    years = list(years)
    if missing := [year for year in years if year not in cache]:
        cache.update(zip(missing, load(missing), strict=True))
    return [cache[year] for year in years]


COMPUTED = Almanac()
"""The almanac of this process, for callers with no database."""
