from feeds.heading import feed_description
from tests.feeds.support import events_of, options_of


def test_a_feeds_description_keeps_its_calendar_when_it_adds_the_zone():
    about = feed_description(options_of("terms-months", calendar="korea", tz="Europe/Paris"))
    assert "Korea" in about and "Europe/Paris" in about


def test_the_two_fast_days_are_the_new_and_full_moons_days():
    """The lunar year began on 2026-02-17."""
    days = [str(event.day) for event in events_of("fasts", fasts="2")]
    assert [day for day in days if "2026-02-10" < day < "2026-03-10"] == [
        "2026-02-17",
        "2026-03-03",
    ]
