import pytest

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


def description(kind, uid, year=2026, **parameters):
    [event] = [e for e in events_of(kind, year, **parameters) if e.uid.startswith(f"{uid}@")]
    return event.description.splitlines()


@pytest.mark.parametrize(
    ("kind", "uid", "place", "line"),
    [
        ("fasts", "fast-2026-02-1", -1, "Chinese calendar: month 2, day 1"),
        ("lucky", "lucky-2026-03-17", -1, "Chinese calendar: month 1, day 29"),
        ("almanac", "almanac-2026-03-17", 0, "Chinese calendar: month 1, day 29"),
        ("pentads", "pentad-2026-1", 0, "Start of Spring, part 1 of 3. Pentad 1 of 72."),
        ("pentads", "pentad-2026-6", 0, "Rain Water, part 3 of 3. Pentad 6 of 72."),
        # The solstice was on December 21.
        ("seasons", "season-2025-jiu-3", 0, "From 2026-01-08 to 2026-01-16."),
    ],
)
def test_a_line_of_an_almanac_kinds_description(kind, uid, place, line):
    assert description(kind, uid)[place] == line


def test_a_day_of_the_almanac_goes_from_its_date_straight_to_its_marks():
    assert description("almanac", "almanac-2026-03-17", calendar="japan")[1] == "Rokuyō: Taian"


@pytest.mark.parametrize(
    ("calendar", "uid", "lines", "rule"),
    [
        ("china", "season-2025-jiu-3", 2, "nine spans of nine days"),
        ("china", "season-2026-chunshe", 1, "fifth Wù day"),
        ("japan", "season-2026-doyo-summer", 2, "last 18 degrees"),
        ("japan", "season-2026-doyo-summer-ushi", 1, "day of the Ox"),
    ],
)
def test_a_season_gives_its_rule_and_its_span_if_it_has_one(calendar, uid, lines, rule):
    found = description("seasons", uid, calendar=calendar)
    assert len(found) == lines and rule in found[-1]


def test_a_taian_day_says_what_it_means_and_its_lunar_date():
    meaning, lunar = description("lucky", "lucky-2026-03-11", calendar="japan")
    assert "best of the six" in meaning and lunar == "Japanese calendar: month 1, day 23"


@pytest.mark.parametrize(
    ("kind", "words", "calendars"),
    [
        ("pentads", "every five days", ["china", "korea"]),
        ("pentads", "every five degrees", ["japan"]),
        ("almanac", "lunar-python", ["china"]),
    ],
)
def test_a_feeds_description_gives_only_its_own_calendars_rule(kind, words, calendars):
    about = {c: feed_description(options_of(kind, calendar=c)) for c in ("china", "korea", "japan")}
    assert [calendar for calendar in about if words in about[calendar]] == calendars


def test_a_time_in_utc_has_no_offset():
    assert description("terms", "term-2026-lichun", tz="UTC")[0] == "2026-02-03 20:02:08 UTC"
