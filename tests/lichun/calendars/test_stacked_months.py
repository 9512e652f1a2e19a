"""The array forms against the months themselves, which test_months.py checks."""

from datetime import date, timedelta

import numpy as np
import pytest

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.month_table import MonthTable, month_columns
from lichun.calendars.stacked_months import StackedMonths

EPOCH = date(1970, 1, 1)
CALENDARS = [Calendar.named("korea"), Calendar.named("local", "+8"), Calendar.named("china")]
# With gaps, a leap month 11, and a start that is uncertain at +8.
YEARS = [1997, 2033, 2034, 2057]


def every_date():
    """Rows of calendar, day number, year, month, day, leap and uncertain."""
    return np.array(
        [
            (which, (m.start - EPOCH).days + n, m.year, m.month, n + 1, m.leap, uncertain)
            for which, calendar in enumerate(CALENDARS)
            for m in COMPUTED.months(calendar, YEARS)
            for n in range(m.days)
            for uncertain in [m.uncertain or (m.days_uncertain and n + 1 == m.days)]
        ]
    )


@pytest.mark.parametrize("copies", [1, 4], ids=["searched", "from a table of every day"])
def test_days_become_lunar_dates(copies):
    which, days, *expected = np.tile(every_date().T, copies)
    found = StackedMonths(COMPUTED, CALENDARS, YEARS).lunar_dates(which, days)
    assert expected[-1].any()
    np.testing.assert_array_equal(found, expected)


@pytest.mark.parametrize("copies", [1, 2_000])
def test_days_outside_the_years_have_none(copies):
    for which, calendar in enumerate(CALENDARS):
        months = COMPUTED.months(calendar, YEARS)
        outside = [date(1600, 1, 1), date(2010, 1, 1), date(2600, 1, 1)]
        outside += [months[0].start - timedelta(1), months[-1].end + timedelta(1)]
        days = np.array([(day - EPOCH).days for day in outside] * copies)
        found = StackedMonths(COMPUTED, CALENDARS, YEARS).lunar_dates(np.array(which), days)
        assert not np.any(found)


def test_lunar_dates_become_days_if_they_exist():
    known = {(w, y, m, leap, d): n for w, n, y, m, d, leap, _ in every_date().tolist()}
    asked = [
        (which, year, month, leap, day)
        for which in range(3)
        for year in (-2099, 0, 1996, 1997, 2033, 2057, 2058, 6093)
        for month in (-4, 0, 1, 11, 12, 13, 17)
        for leap in (0, 1)
        for day in (0, 1, 29, 30, 31)
    ]
    days, exists = StackedMonths(COMPUTED, CALENDARS, YEARS).day_numbers(*np.array(asked).T)
    found = [day if is_real else None for day, is_real in zip(days, exists, strict=True)]
    assert found == [known.get(key) for key in asked]


def test_a_months_last_day_is_uncertain_though_the_next_month_is_not_in_the_table():
    eighth = COMPUTED.months(CALENDARS[2], [2057])[7]
    table = MonthTable(month_columns([eighth]))
    last = (eighth.end - EPOCH).days
    assert table.is_uncertain(*table.locate(np.array([last - 1, last]))).tolist() == [False, True]
