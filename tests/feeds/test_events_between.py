from datetime import date

from feeds.timeline import events_between
from lichun.calendars.almanac import COMPUTED
from tests.feeds.support import options_of


def test_the_first_day_counts_and_the_stop_does_not_whatever_years_the_feed_has():
    """The terms from the solstice of 2025 to Lichun, in China."""
    found = events_between(
        options_of("terms", 2000), COMPUTED, date(2025, 12, 21), date(2026, 2, 4)
    )
    assert [str(event.day) for event in found] == ["2025-12-21", "2026-01-05", "2026-01-20"]


def test_a_time_names_its_zone_only_if_that_is_more_than_an_offset():
    day = date(2026, 2, 4), date(2026, 2, 5)
    for tz, ending in (("+9", ""), ("Asia/Seoul", " (Asia/Seoul)")):
        [lichun] = events_between(options_of("terms", tz=tz), COMPUTED, *day)
        assert f"2026-02-04 05:02:08 UTC+09:00{ending}" in lichun.description.splitlines()
