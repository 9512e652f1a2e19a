import re
from dataclasses import asdict
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lichun
from lichun.calendars.day_marks.activities import activities
from lichun.calendars.day_marks.activity_names import ACTIVITIES
from lichun.calendars.day_marks.records import day_almanac
from lichun.errors import InputError

CALENDARS = ["china", "korea", "vietnam", "japan", "local"]
PARIS = "Europe/Paris"


@pytest.mark.parametrize("calendar", CALENDARS)
def test_it_runs_from_the_first_new_year_to_the_last_eve(calendar):
    first = lichun.lunar_months(1645 if calendar == "china" else 1900, None, calendar, PARIS)[0]
    last = lichun.lunar_months(2599, None, calendar, PARIS)[-1]
    for edge, step, lunar_day in ((first.start, -1, 1), (last.end, 1, last.days)):
        assert day_almanac(edge, calendar=calendar, tz=PARIS)[0].lunar_day == lunar_day
        with pytest.raises(InputError, match="outside"):
            day_almanac(*sorted([edge, edge + timedelta(step)]), calendar, PARIS)


@settings(max_examples=25)
@given(st.dates(date(2020, 1, 1), date(2034, 12, 31)), st.sampled_from(CALENDARS))
def test_a_day_is_the_same_in_any_range(day, calendar):
    around = day_almanac(day - timedelta(370), day + timedelta(5), calendar, PARIS)
    assert around[370:371] == day_almanac(day, calendar=calendar, tz=PARIS)


def test_only_the_local_calendar_moves_with_the_zone():
    """Lichun of 2026 is on February 4 in Beijing, and on the 3rd in Paris."""
    assert day_almanac("2026-02-03", tz=PARIS)[0].month_pillar == "己丑"
    assert day_almanac("2026-02-03", calendar="local", tz=PARIS)[0].month_pillar == "庚寅"
    before, on = day_almanac("2026-02-03", "2026-02-04")
    assert (on.month_pillar, on.officer) == ("庚寅", before.officer)


def test_a_local_calendar_that_jumped_the_date_line_has_every_date():
    days = day_almanac("2011-12-01", "2012-01-31", "local", "Pacific/Apia")
    assert [day.date for day in days] == [date(2011, 12, 1) + timedelta(n) for n in range(62)]


def test_each_calendar_has_its_own_marks():
    days = {name: day_almanac("2026-03-17", None, name, PARIS)[0] for name in CALENDARS}
    assert [name for name, day in days.items() if day.suitable is not None] == ["china"]
    assert [name for name, day in days.items() if day.rokuyo] == ["japan"]
    assert "lunar-python" in days["china"].notes[0]


def test_marks_that_hang_on_an_uncertain_new_moon():
    """The new moon of 2057-09-28 is within seconds of midnight in Beijing."""
    days = day_almanac("2057-09-24", "2057-10-28")
    doubts = {str(day.date)[5:]: day.uncertain for day in days}
    assert (doubts["09-24"], doubts["09-25"], doubts["10-28"]) == ([], ["fast_10"], [])
    assert doubts["09-26"] == ["fast_6", "fast_10"]
    lunar = ["lunar_year", "lunar_month", "lunar_leap", "lunar_day", "fast_2", "fast_6", "fast_10"]
    assert doubts["09-28"] == doubts["10-27"] == lunar


def test_marks_that_hang_on_an_uncertain_term():
    terms = lichun.solar_terms(2030, 2130, "+08:00")
    term = next(term for term in terms if term.uncertain and not term.is_principal)
    days = day_almanac(term.date - timedelta(2), term.date + timedelta(2))
    # The one date that may belong to either month.
    [doubtful] = [day for day in days if "month_pillar" in day.uncertain]
    assert doubtful.date == term.date - timedelta(term.local.hour == 0)
    assert {"officer", "spirit", "yellow_path", "suitable", "pentad"} <= set(doubtful.uncertain)
    assert {"mansion", "lucky_hours", "lunar_day"}.isdisjoint(doubtful.uncertain)


def test_the_winter_of_2033_has_a_note_in_japan():
    days = day_almanac("2033-08-24", "2034-03-20", "japan")
    assert [day.notes for day in (days[0], days[-1])] == [[], []]
    assert all("leap month 11" in day.notes[0] for day in days[1:-1])


def test_every_activity_has_a_name():
    used = {w for m in range(12) for d in range(60) for words in activities(m, d) for w in words}
    assert used == ACTIVITIES.keys()


@pytest.mark.parametrize("lang", ["en", "vi", "ko"])
@pytest.mark.parametrize("calendar", ["china", "japan"])
def test_readers_of_other_scripts_get_no_characters_but_pillars(lang, calendar):
    for day in day_almanac("2026-04-01", "2026-11-30", calendar, lang=lang):
        words = str([value for name, value in asdict(day).items() if "pillar" not in name])
        assert not re.search("[一-鿿]", words)


def test_dates_may_be_text_or_datetimes():
    expected = day_almanac(date(2026, 3, 7))
    assert day_almanac(" 2026/3/7") == day_almanac(datetime(2026, 3, 7, 23, 30)) == expected


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["03/04/2026"], "such as 2026-03-17"),
        (["2026-02-30"], "Cannot read the date"),
        ([None], "Cannot read the date"),
        (["2026-03-02", "2026-03-01"], "swap them"),
        (["9999-12-31"], "outside"),
        (["2026-03-01", None, "local"], "needs a time zone"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        day_almanac(*arguments)
