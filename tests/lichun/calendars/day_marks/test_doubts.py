"""Marks that hang on an instant near midnight. In 2030 the margin is 10 s."""

from datetime import date

import pytest

from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.calendars.day_marks.days import marks_between
from lichun.calendars.day_marks.pentads import pentads_of_years
from lichun.calendars.day_marks.seasons import seasons_of_years
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import TERM_KEYS

UTC, YEAR = Calendar.named("local", "UTC"), range(2030, 2031)


def with_term_moved(key, day, late_s):
    class Moved(Almanac):
        months = staticmethod(COMPUTED.months)

        def terms_s(self, years):
            terms_s = COMPUTED.terms_s(years)
            terms_s[24 + TERM_KEYS.index(key)] = (day - date(1970, 1, 1)).days * 86_400 + late_s
            return terms_s

    return Moved()


@pytest.mark.parametrize(("late_s", "uncertain"), [(-11, 0), (-9, 1), (9, 1), (11, 0)])
def test_a_term_on_either_side_of_midnight_puts_its_marks_in_doubt(late_s, uncertain):
    almanac = with_term_moved("lichun", date(2030, 2, 4), late_s)
    days = marks_between(almanac, UTC, date(2030, 2, 1), date(2030, 2, 6))
    assert [marks.day.day for marks in days if "officer" in marks.uncertain] == [3] * uncertain
    pentads = pentads_of_years(almanac, UTC, YEAR)
    assert [pentad.index for pentad in pentads if pentad.uncertain] == [0, 1, 2] * uncertain

    seasons = seasons_of_years(with_term_moved("dongzhi", date(2030, 12, 22), late_s), UTC, YEAR)
    assert [one.key for one in seasons if one.uncertain] == ["jiu-1", "jiu-2"] * uncertain


def test_a_day_that_goes_by_an_uncertain_lunar_date_is_uncertain():
    """Published tables disagree on when Vietnam's month 7 of 1953 began, near August 10."""
    vietnam = Calendar.named("vietnam")
    days = marks_between(COMPUTED, vietnam, date(1953, 7, 20), date(1953, 8, 20))
    found = [(m.lunar.month, m.lunar.uncertain, "tam-nuong" in m.uncertain) for m in days[::31]]
    assert found == [(6, False, False), (7, True, True)]
