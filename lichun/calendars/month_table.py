"""Lunar months as arrays, to convert many dates at once."""

from collections.abc import Sequence

import numpy as np

from lichun.arrays import Bools, Ints, last_at_or_before
from lichun.calendars.months import LunarMonth
from lichun.civil import day_number

_FAR = 10**7


def month_columns(months: Sequence[LunarMonth]) -> Ints:
    """Seven rows: start, days, year, month, leap, uncertain and days_uncertain."""
    rows = [
        (day_number(m.start), m.days, m.year, m.month, m.leap, m.uncertain, m.days_uncertain)
        for m in months
    ]
    return np.array(rows, np.int32).reshape(-1, 7).T


class MonthTable:
    """Months in order, with gaps allowed. Place 0 is an empty month that stands for "none"."""

    def __init__(self, months: Sequence[LunarMonth] | Ints) -> None:
        """From months, or from their `month_columns`."""
        columns = months if isinstance(months, np.ndarray) else month_columns(months)
        table = np.zeros((7, columns.shape[1] + 1), np.int64)
        table[0, 0], table[:, 1:] = -_FAR, columns
        self.start, self.days, self.year, self.month, *flags = table
        self.leap, self._uncertain, self._days_uncertain = (flag == 1 for flag in flags)

    def locate(self, days: Ints) -> tuple[Ints, Ints]:
        """The place of each day's month, and its day of that month; 0 and 0 outside the table."""
        place = last_at_or_before(self.start, days)
        day = days - self.start.take(place) + 1
        inside = day <= self.days.take(place)
        if inside.all():
            return place, day
        return place * inside, day * inside

    def is_uncertain(self, place: Ints, day: Ints) -> Bools:
        if not (self._uncertain.any() or self._days_uncertain.any()):
            return np.zeros(len(place), bool)
        return self._uncertain[place] | (self._days_uncertain[place] & (day == self.days[place]))

    def day_numbers(self, year: Ints, month: Ints, leap: Bools, day: Ints) -> tuple[Ints, Bools]:
        """Each lunar date's day number, and whether the table has such a date."""
        keys = (self.year * 16 + self.month) * 2 + self.leap
        wanted = (year.astype(np.int64) * 16 + month) * 2 + leap
        place = np.maximum(np.searchsorted(keys, wanted, side="right") - 1, 0)
        found = (keys[place] == wanted) & (self.month[place] == month)
        return self.start[place] + day - 1, found & (day >= 1) & (day <= self.days[place])
