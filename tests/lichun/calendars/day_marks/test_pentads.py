"""Lichun 2026 is on February 4, Yushui on the 18th, and Jingzhe on March 5."""

from datetime import date, timedelta

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.days import marks_of_years
from lichun.calendars.day_marks.pentads import pentads_of_years
from lichun.calendars.day_marks.table import mark_table
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import TERM_KEYS

CHINA, YEAR = Calendar.named("china"), range(2026, 2027)


def test_a_terms_pentads_begin_five_days_apart_and_the_last_runs_to_the_next_term():
    found = [
        (p.solar_year, p.index, TERM_KEYS[p.term], f"{p.first:%m-%d} {p.last:%m-%d}", p.uncertain)
        for p in pentads_of_years(COMPUTED, CHINA, YEAR)
    ]
    assert (len(found), found[0][:3]) == (71, (2025, 66, "xiaohan"))
    assert found[5:10] == [
        (2025, 71, "dahan", "01-30 02-03", False),
        (2026, 0, "lichun", "02-04 02-08", False),
        (2026, 1, "lichun", "02-09 02-13", False),
        (2026, 2, "lichun", "02-14 02-17", False),
        (2026, 3, "yushui", "02-18 02-22", False),
    ]


def test_a_year_has_every_day_and_marks_those_on_which_a_pentad_begins():
    days = marks_of_years(COMPUTED, CHINA, range(2024, 2027))[366 + 365 :]
    assert [marks.day for marks in days] == [date(2026, 1, 1) + timedelta(n) for n in range(365)]
    assert [marks.day.day for marks in days[31:59] if marks.pentad_begins] == [4, 9, 14, 18, 23, 28]


def test_a_table_has_just_the_days_of_its_years_that_the_calendar_has():
    """Japan's first New Year is 1900-01-31."""
    days = mark_table(COMPUTED, Calendar.named("japan"), range(1900, 1901)).days.astype("M8[D]")
    assert (str(days[0]), str(days[-1])) == ("1900-01-31", "1900-12-31")
