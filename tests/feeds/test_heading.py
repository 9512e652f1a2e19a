import icalendar
import pytest

from feeds import Kind, feed_name, render
from lichun.calendars.almanac import COMPUTED
from lichun.locales.languages import Language
from tests.feeds.support import EVERY_KIND, OWN_PARAMETERS, options_of


@pytest.mark.parametrize(
    ("kinds", "parameters", "name"),
    [
        ("months-terms", {"lang": "zh-Hans"}, "中国农历"),
        ("terms", {}, "Solar terms"),
        ("festivals", {"calendar": "korea"}, "Festivals · Korean calendar"),
        ("family", {"person": "other,1,1,,A", "lang": "ko"}, "가족 기념일"),
        ("terms", {"name": " Our\r\nyear "}, "Our year"),
        ("terms", {"name": "Kim, Lee; Park\\Choi"}, "Kim Lee Park Choi"),
        ("terms", {"name": ","}, "Solar terms"),
        ("terms", {"name": "曆" * 60}, "曆" * 60),
        ("anniversary", {"month": "1", "day": "1", "title": "Bà, Ông"}, "Bà Ông"),
        ("anniversary", {"month": "1", "day": "1", "title": "x" * 61}, "x" * 59 + "…"),
    ],
)
def test_the_name_as_icalendar_reads_it(kinds, parameters, name):
    read = icalendar.Calendar.from_ical(render(options_of(kinds, 2026, **parameters), COMPUTED))
    assert read["X-WR-CALNAME"] == read["NAME"] == name


@pytest.mark.parametrize("language", Language)
def test_every_usual_name_is_short(language):
    for kinds in (*Kind, EVERY_KIND):
        options = options_of(kinds, calendar="vietnam", lang=language, **OWN_PARAMETERS)
        assert 0 < len(feed_name(options)) <= 40
