"""Whether a Gregorian date and the lunar date beside it are the same day.

The calendar of a row is not known yet, and the ephemeris is too slow for reading a file. So this
uses an estimate of the new moon, and doubts only the pairs that no East Asian calendar allows.
"""

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.sheets.columns import comparisons
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.date_candidates import Date
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.rows.distinct_values import REFUSED
from lichun.texts import text

# Days are counted from 1970-01-01, in UTC. The series is that of Meeus, Astronomical Algorithms.
_FIRST_NEW_MOON_OF_2000 = 10962.59766
_LUNATION = 29.530588861
_ZONES_H = (6, 10)
"""From Vietnam to Japan, with an hour on each side for the error of the estimate."""
_PRINCIPAL_TERMS = np.array([49, 79, 110, 141, 172, 203, 235, 266, 296, 326, 355, 385])
"""The usual day of the year, from 0, of the solar term that gives each month its number."""
_TERM_TO_START = (-32, 3)
"""A month holds its term, and a leap month starts just after it."""


def check_twins(sheet: Sheet, solar: Date, lunar: Date) -> None:
    """Warns of the rows whose two dates differ."""
    rows: list[int] = []
    columns: list[Column] = solar.columns + lunar.columns
    for frame in sheet.cells.frames(*(column.index for column in columns)):
        ours, theirs = (comparisons.days_in_each_order(frame, d.columns) for d in (solar, lunar))
        both = (np.maximum(*ours) != REFUSED) & (np.maximum(*theirs) != REFUSED)
        same = np.any([may_be_same_day(a, b) for a in ours for b in theirs], axis=0)
        rows += frame["row_no"].filter(both & ~same).to_list()
    note = text(
        "columns.twins_differ",
        "In some rows {solar} and {lunar} are different days, and the first is read: "
        "check the warned rows.",
        solar=solar.first.name,
        lunar=lunar.first.name,
    )
    sheet.assume_of_rows(note, rows)


def may_be_same_day(solar: Ints, lunar: Ints) -> Bools:
    """Both are YYYYMMDD."""
    month = (lunar // 100 % 100 - 1).clip(0, 11)
    start = _day_number(solar) - lunar % 100 + 1
    from_term = start - _day_number(lunar // 10_000 * 10_000 + 101) - _PRINCIPAL_TERMS[month]
    # People also write the Gregorian year before a lunar month that began in the year before.
    in_next_year = (solar // 10_000 == lunar // 10_000) & (from_term < -300)
    from_term += 365 * in_next_year
    k = np.round((start - _FIRST_NEW_MOON_OF_2000) / _LUNATION)
    sun, moon = np.radians(2.5534 + 29.1053567 * k), np.radians(201.5643 + 385.81693528 * k)
    new_moon = _FIRST_NEW_MOON_OF_2000 + _LUNATION * k
    new_moon += 0.1724 * np.sin(sun) - 0.4072 * np.sin(moon) + 0.0161 * np.sin(2 * moon)
    earliest, latest = (np.floor(new_moon + hours / 24) for hours in _ZONES_H)
    same: Bools = (solar != REFUSED) & (lunar != REFUSED) & (earliest <= start) & (start <= latest)
    return same & (_TERM_TO_START[0] <= from_term) & (from_term <= _TERM_TO_START[1])


def _day_number(dates: Ints) -> Ints:
    months = (dates // 10_000 - 1970) * 12 + dates // 100 % 100 - 1
    return months.astype("M8[M]").astype("M8[D]").astype(np.int64) + dates % 100 - 1
