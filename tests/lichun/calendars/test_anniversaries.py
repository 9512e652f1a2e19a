from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from korean_lunar_calendar import KoreanLunarCalendar

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.anniversaries import Anniversary, occurrences
from lichun.calendars.lunisolar import Calendar
from lichun.errors import InputError

CHINA = Calendar.named("china")


def found(anniversary, first, last, calendar=CHINA):
    return occurrences(COMPUTED, calendar, anniversary, range(first, last + 1))


def korean_date(year, month, day, prefer_leap):
    """The first of the candidate dates that KASI's table, in korean-lunar-calendar, holds."""
    table = KoreanLunarCalendar()
    for leap in (True, False) if prefer_leap else (False,):
        for number in (day, day - 1):
            if table.setLunarDate(year, month, number, leap) and table.isIntercalation == leap:
                return date.fromisoformat(table.SolarIsoFormat())
    raise AssertionError("The table has no such month.")


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.integers(1, 12), st.sampled_from([1, 15, 29, 30]), st.booleans())
def test_dates_match_the_korean_table(month, day, prefer_leap):
    expected = [korean_date(year, month, day, prefer_leap) for year in range(2019, 2032)]
    ours = found(Anniversary(month, day, prefer_leap), 2020, 2031, Calendar.named("korea"))
    assert [one.day for one in ours] == [day for day in expected if 2020 <= day.year <= 2031]


def test_day_30_falls_on_day_29_in_a_short_month():
    # The eves of the New Years 2024-02-10 and 2025-01-29.
    assert [(one.day, one.lunar.day) for one in found(Anniversary(12, 30), 2024, 2025)] == [
        (date(2024, 2, 9), 30),
        (date(2025, 1, 28), 29),
    ]


def test_the_leap_month_is_used_only_on_request():
    # Month 6 of 2025 starts on June 25, and leap month 6 on July 25.
    assert [one.day for one in found(Anniversary(6, 1), 2025, 2025)] == [date(2025, 6, 25)]
    assert [one.day for one in found(Anniversary(6, 1, True), 2025, 2025)] == [date(2025, 7, 25)]


def test_years_are_counted_by_the_lunar_year_and_none_comes_before_since():
    ours = found(Anniversary(12, 8, since=2025), 2024, 2027)
    assert [(one.day, one.count) for one in ours] == [
        (date(2026, 1, 26), 0),
        (date(2027, 1, 15), 1),
    ]


def test_only_day_30_is_uncertain_when_the_next_months_start_is():
    # China's month 9 of 2057 starts within seconds of midnight.
    cases = [(8, 29), (8, 30), (9, 5), (10, 5)]
    flags = [found(Anniversary(*case), 2057, 2057)[0].lunar.uncertain for case in cases]
    assert flags == [False, True, True, False]


@pytest.mark.parametrize("fields", [(0, 1), (13, 1), (1, 0), (1, 31), (1, 1, False, 0)])
def test_impossible_anniversaries_are_refused(fields):
    with pytest.raises(InputError, match=": use "):
        Anniversary(*fields)


def test_the_years_that_an_anniversary_may_count_from():
    assert [found(Anniversary(1, 1, since=y), 2599, 2599)[0].count for y in (1, 2599)] == [2598, 0]
    with pytest.raises(InputError, match="1 to 2599"):
        Anniversary(1, 1, since=2600)
