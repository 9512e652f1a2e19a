"""Expected values are those of `datetime`."""

from datetime import date, timedelta
from itertools import product

import numpy as np
import pytest

from lichun.calendars.gregorian import checked_date, dates_of, day_numbers
from lichun.errors import InputError

EPOCH = date(1970, 1, 1)


def real_date(year, month, day):
    try:
        return date(year, month, day) if 1600 <= year <= 2600 else None
    except ValueError:
        return None


def test_one_date_and_many_are_accepted_alike():
    cases = list(product((1599, 1600, 1900, 2600, 2601), (0, 1, 2, 12, 13), (0, 1, 29, 31, 32)))
    numbers, exists = day_numbers(*np.array(cases).T)
    for case, number, is_real in zip(cases, numbers, exists, strict=True):
        expected = real_date(*case)
        assert is_real == bool(expected), case
        if expected:
            assert checked_date(*case) == EPOCH + timedelta(int(number)) == expected
        else:
            with pytest.raises(InputError):
                checked_date(*case)


@pytest.mark.parametrize("copies", [1, 5])
@pytest.mark.parametrize("first", [date(1600, 1, 1), date(2000, 2, 1), date(2600, 11, 22)])
def test_day_numbers_become_dates(first, copies):
    days = [first + timedelta(n) for n in range(40)] * copies
    found = dates_of(np.array([(day - EPOCH).days for day in days]))
    assert [date(*parts) for parts in zip(*found, strict=True)] == days


def test_a_day_outside_the_supported_years_keeps_its_year():
    days = [date(1066, 10, 14), date(1599, 12, 31), date(2601, 1, 1), date(3000, 1, 1)]
    years = dates_of(np.array([(day - EPOCH).days for day in days]))[0]
    assert years.tolist() == [day.year for day in days]


@pytest.mark.parametrize("day", [29, 30, 31])
def test_a_day_that_only_a_lunar_month_could_have_suggests_one(day):
    with pytest.raises(InputError, match=f"February 1990 has 28 days.* no day {day}") as refusal:
        checked_date(1990, 2, day)
    assert ("mark it as lunar" in str(refusal.value)) == (day <= 30)
