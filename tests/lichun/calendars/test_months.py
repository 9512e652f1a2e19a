from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from korean_lunar_calendar import KoreanLunarCalendar
from lunar_python import LunarYear, Solar

import lichun
from tests.support.needs import reference, sxtwl


def numbered(lunar):
    return lunar.year, lunar.month, lunar.leap, lunar.day


def leap_months(first, last, calendar="china"):
    return [(m.year, m.month) for m in lichun.lunar_months(first, last, calendar) if m.leap]


@pytest.mark.parametrize(
    ("calendar", "excused"), [("china", [(2165, 11, False)]), ("korea", []), ("japan", [])]
)
def test_every_row_of_the_published_table(calendar, excused):
    rows = reference(f"months-{calendar}.csv")
    months = lichun.lunar_months(int(rows[0]["year"]), int(rows[-1]["year"]), calendar)
    ours = {(month.year, month.month, month.leap): month for month in months}
    published = {(int(r["year"]), int(r["month"]), r["leap"] == "1"): r["start"] for r in rows}
    assert [key for key, start in published.items() if str(ours[key].start) != start] == excused
    assert all(ours[key].uncertain for key in excused)


def test_china_agrees_with_sxtwl():
    peer = sxtwl()
    for month in lichun.lunar_months(1901, 2056):
        day = peer.fromSolar(month.start.year, month.start.month, month.start.day)
        theirs = day.getLunarYear(), day.getLunarMonth(), day.isLunarLeap(), day.getLunarDay()
        assert theirs == (month.year, month.month, month.leap, 1)


def test_china_agrees_with_lunar_python():
    for year in range(1902, 2056, 3):
        theirs = [
            (month.getMonth(), Solar.fromJulianDay(month.getFirstJulianDay()).toYmd())
            for month in LunarYear.fromYear(year).getMonthsInYear()
        ]
        months = lichun.lunar_months(year)
        assert [(-m.month if m.leap else m.month, str(m.start)) for m in months] == theirs


def test_korea_agrees_with_korean_lunar_calendar():
    peer = KoreanLunarCalendar()
    for month in lichun.lunar_months(1900, 2049, "korea")[::3]:
        assert peer.setLunarDate(month.year, month.month, 1, month.leap)
        assert peer.SolarIsoFormat() == str(month.start)


def test_tet_differs_from_chinas_new_year_on_just_these_days():
    differing = [
        str(tet)
        for year in range(1900, 2054)
        if (tet := lichun.from_lunar(year, 1, 1, calendar="vietnam"))
        != lichun.from_lunar(year, 1, 1)
    ]
    assert differing == [
        "1925-01-25",
        *("1968-01-29", "1969-02-16", "1985-01-21", "2007-02-17", "2030-02-02", "2053-02-18"),
    ]
    assert leap_months(1984, 1985, "vietnam") == [(1985, 2)]


def test_the_years_in_which_shortcuts_fail():
    """Hong Kong Observatory's leap months."""
    assert leap_months(1984, 1985) == [(1984, 10)]
    assert leap_months(2014, 2015) == [(2014, 9)]
    assert leap_months(2033, 2034) == [(2033, 11)]
    assert leap_months(2052, 2053) == [(2052, 8)]


def test_a_term_earlier_on_the_day_of_a_new_moon_belongs_to_the_new_month():
    assert numbered(lichun.to_lunar(date(2025, 8, 22))) == (2025, 6, True, 29)
    assert numbered(lichun.to_lunar(date(2025, 8, 23))) == (2025, 7, False, 1)


@pytest.mark.parametrize("calendar", ["china", "korea", "vietnam"])
def test_the_issued_almanac_wins(calendar):
    assert lichun.from_lunar(1906, 4, 1, calendar=calendar) == date(1906, 4, 24)
    assert leap_months(1805, 1805) == [(1805, 6)]


def test_the_uncertain_months_of_this_century():
    months = lichun.lunar_months(1990, 2100)
    uncertain = [place for place, month in enumerate(months) if month.uncertain]
    assert [str(months[n].start) for n in uncertain] == ["2057-09-29", "2089-09-04", "2097-08-08"]
    assert all(months[n - 1].days_uncertain for n in uncertain)
    flags = [lichun.to_lunar(date(2057, 9, day)).uncertain for day in (27, 28, 29)]
    assert flags == [False, True, True]


@pytest.mark.parametrize(("calendar", "first"), [("china", 1645), ("vietnam", 1900)])
def test_all_months_join_end_to_end(calendar, first):
    months = lichun.lunar_months(first, 2599, calendar)
    assert {month.days for month in months} == {29, 30}
    for before, after in pairwise(months):
        assert after.start == before.end + timedelta(1)
        assert after.month == (before.month if after.leap else before.month % 12 + 1)


def test_local_follows_standard_time_and_no_other_calendar_follows_the_zone():
    def starts(calendar, tz):
        return [month.start for month in lichun.lunar_months(1975, 2060, calendar, tz)]

    assert starts("local", "America/New_York") == starts("local", "-5") != starts("china", None)
    assert starts("local", "Asia/Shanghai") == starts("china", "America/New_York")


@given(st.dates(date(1901, 1, 1), date(2100, 1, 1)), st.sampled_from(["china", "korea", "japan"]))
def test_conversion_goes_there_and_back(day, calendar):
    lunar = lichun.to_lunar(day, calendar)
    assert lichun.from_lunar(lunar.year, lunar.month, lunar.day, lunar.leap, calendar) == day


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lichun.from_lunar(2020, 1, 30), "has 29 days"),
        (lambda: lichun.from_lunar(2020, 5, 1, leap=True), "its leap month is 4"),
        (lambda: lichun.from_lunar(2020, 13, 1), "1 to 12"),
        (lambda: lichun.lunar_months(1899, calendar="korea"), "1900 to 2599"),
        (lambda: lichun.lunar_months(2020, calendar="local"), "needs a time zone"),
        (lambda: lichun.lunar_months(2020, calendar="tibet"), "china, korea"),
        (lambda: lichun.to_lunar(date(1645, 1, 27)), "1645 to 2599"),
    ],
)
def test_refusals_name_the_fix(call, words):
    with pytest.raises(lichun.InputError, match=words):
        call()
