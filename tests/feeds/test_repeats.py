from collections import defaultdict
from datetime import date
from itertools import permutations

import pytest

from feeds.event import Event, Title
from feeds.repeats import without_repeats
from lichun.locales.languages import Language
from tests.feeds.support import EVERY_KIND, events_of

RELEASED = ["terms", "months", "midmonth", "moons", "festivals", "days"]


def titles_on(day, kinds, **parameters):
    return [event.title for event in events_of(kinds, day.year, **parameters) if event.day == day]


def test_a_day_gives_only_its_pillar_beside_the_first_or_the_fifteenth():
    fifteenth, first = date(2026, 1, 3), date(2026, 1, 19)
    assert titles_on(fifteenth, "days", lang="zh") == ["冬月十五 丁丑"]
    assert titles_on(fifteenth, "midmonth-days", lang="zh") == ["农历冬月十五", "丁丑日"]
    assert titles_on(fifteenth, "months-days", lang="zh") == ["冬月十五 丁丑"]
    assert titles_on(first, "months-days") == ["Lunar 12/1 · month begins", "Guǐ Sì day"]


def test_a_day_keeps_its_date_when_a_timed_month_shows_on_another():
    shown = {"tz": "Australia/Sydney", "style": "timed", "lang": "zh"}
    assert titles_on(date(2027, 2, 6), "months-days", **shown)[0].startswith("正月初一")
    assert titles_on(date(2027, 2, 7), "months-days", **shown)[0].startswith("正月初二")


def test_a_term_gives_its_time_beside_the_festival_of_its_name():
    """The solstice is at 2025-12-21 15:03 UTC."""
    solstice = date(2025, 12, 21)
    assert titles_on(solstice, "terms-festivals", lang="zh") == ["交节 23:03", "冬至节"]
    assert titles_on(solstice, "terms-festivals", lang="zh", tz="9") == ["冬至节"]
    assert titles_on(date(2025, 12, 22), "terms-festivals", lang="zh", tz="9") == ["冬至"]


@pytest.mark.parametrize("language", Language)
def test_no_title_is_within_another_of_its_day_and_no_released_uid_is_lost(language):
    chosen = {"lang": language, "calendar": language.usual_calendar}
    found, by_day = events_of(EVERY_KIND, **chosen), defaultdict(list)
    for event in found:
        by_day[event.day].append(event)
    pairs = (pair for of_day in by_day.values() for pair in permutations(of_day, 2))
    assert [(a.title, b.title) for a, b in pairs if a.kind != b.kind and a.title in b.title] == []
    alone = {event.uid for kind in RELEASED for event in events_of(kind, **chosen)}
    assert alone <= {event.uid for event in found}


@pytest.mark.parametrize(
    ("language", "marks"),
    [
        *[("en", ["Lunar"]), ("ko", ["음"]), ("ja", ["旧"]), ("vi", ["ÂL", "Rằm"])],
        *[("zh-Hans", ["农历"]), ("zh-Hant", ["農曆"])],
    ],
)
def test_the_first_dozen_letters_say_that_a_date_is_lunar(language, marks):
    for event in events_of("months-midmonth", 2025, lang=language):
        assert any(mark in event.title[:12] for mark in marks), event.title


def test_an_event_whose_every_title_has_been_said_keeps_its_last():
    first = Event("1", "months", "A", "", date(2026, 1, 1), None, False, says=("B", "C"))
    second = first._replace(uid="2", kind="days", says=(), instead=(Title("B"), Title("C")))
    assert [event.title for event in without_repeats([first, second])] == ["A", "C"]


def test_only_the_pentad_that_is_a_seasonal_day_gives_way_to_it():
    found = events_of("seasons-pentads", calendar="japan")
    kept = {event.uid for event in found}
    alone = events_of("pentads", calendar="japan")
    assert [event.uid for event in alone if event.uid not in kept] == [
        "pentad-2026-30@japan.lichun"
    ]
