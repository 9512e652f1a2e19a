import hashlib
from datetime import UTC, date, datetime, timedelta

import pytest
import sxtwl

from feeds import FeedOptions, Kind, events
from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.errors import NotReadyError
from tests.feeds.support import OWN_PARAMETERS

ALL = "terms-months-midmonth-moons-festivals-days"
BIRTHDAY = {"month": "8", "day": "15", "title": "Grandma"}


def options_of(kinds, year, **parameters):
    window = {"from": str(year), "to": str(year)}
    return FeedOptions.parse(kinds, window | parameters, date(2026, 6, 1))


def feed(kinds, year=2026, **parameters):
    return {event.uid: event for event in events(options_of(kinds, year, **parameters), COMPUTED)}


def test_uids_never_change():
    found = feed(ALL, 2025)
    # Lunation 0 began on 2000-01-06, and 310 months of 29.53 days later is 2025-01-29.
    expected = {
        "term-2025-lichun@china.lichun": date(2025, 2, 3),
        "month-2025-06@china.lichun": date(2025, 6, 25),
        "month-2025-06-leap@china.lichun": date(2025, 7, 25),
        "midmonth-2024-12@china.lichun": date(2025, 1, 14),
        "moon-310-new@china.lichun": date(2025, 1, 29),
        "moon-310-full@china.lichun": date(2025, 2, 12),
        "festival-2024-chuxi@china.lichun": date(2025, 1, 28),
        "festival-2025-qingming@china.lichun": date(2025, 4, 4),
        "day-2025-03-01@china.lichun": date(2025, 3, 1),
    }
    assert {uid: found[uid].day for uid in expected} == expected
    local = feed("months", calendar="local", tz="America/New_York")
    assert "month-2026-01@America.New_York.local.lichun" in local
    assert "month-2026-01@+0545.local.lichun" in feed("months", calendar="local", tz="5.75")
    digest = hashlib.sha256(rb'["china", 8, 15, false, 1950, "\u5976\u5976"]').hexdigest()
    assert list(feed("anniversary", month="8", day="15", since="1950", title="奶奶")) == [
        f"anniversary-2026-{digest[:32]}@china.lichun"
    ]


@pytest.mark.parametrize(
    ("zone", "scope"), [("America/New_York", "America.New_York.local"), ("5.75", "+0545.local")]
)
def test_the_uids_of_local_anniversaries_never_change(zone, scope):
    digest = hashlib.sha256(f'["{scope}", 8, 15, true, null, "Grandma"]'.encode()).hexdigest()
    assert list(feed("anniversary", calendar="local", tz=zone, leap="prefer", **BIRTHDAY)) == [
        f"anniversary-2026-{digest[:32]}@{scope}.lichun"
    ]


def test_uids_ignore_how_events_are_shown():
    other = feed(ALL, lang="ko", style="timed", tz="America/New_York", alarm="1d", name="Ours")
    assert set(other) == set(feed(ALL))


def test_different_anniversaries_share_no_uid():
    changes = [
        *({}, {"month": "1", "day": "11"}, {"month": "11", "day": "1"}, {"title": "Grandpa"}),
        *({"since": "1950"}, {"title": "1950Grandma"}, {"leap": "prefer"}, {"calendar": "korea"}),
        *({"calendar": "local", "tz": "8"}, {"calendar": "local", "tz": "-8"}),
    ]
    uids = {uid for change in changes for uid in feed("anniversary", **BIRTHDAY | change)}
    assert len(uids) == len(changes)


def test_the_viewers_zone_moves_terms_and_moons_but_not_the_calendar():
    # Lichun is at 2026-02-03 20:02 UTC, and the new moon of the New Year at 2027-02-06 15:56 UTC.
    assert feed("terms")["term-2026-lichun@china.lichun"].day == date(2026, 2, 4)
    lichun = feed("terms", tz="America/New_York")["term-2026-lichun@china.lichun"]
    assert (lichun.title, lichun.day) == ("Start of Spring (Lìchūn)", date(2026, 2, 3))
    assert "2026-02-03 15:02:08 UTC-05:00 (America/New_York)" in lichun.description
    assert "315°" in lichun.description
    sydney = feed("months-moons-festivals", 2027, tz="Australia/Sydney")
    assert sydney["month-2027-01@china.lichun"].day == date(2027, 2, 6)
    assert sydney["festival-2027-chunjie@china.lichun"].day == date(2027, 2, 6)
    assert sydney["moon-335-new@china.lichun"].day == date(2027, 2, 7)
    local = feed("months", 2027, tz="Australia/Sydney", calendar="local")
    assert local["month-2027-01@Australia.Sydney.local.lichun"].day == date(2027, 2, 7)


def test_a_timed_month_is_at_its_new_moon_and_names_its_first_day():
    month = feed("months", 2027, tz="Australia/Sydney", style="timed")["month-2027-01@china.lichun"]
    assert abs(month.instant - datetime(2027, 2, 6, 15, 56, tzinfo=UTC)) < timedelta(minutes=1)
    assert month.day == date(2027, 2, 7)
    assert "First day: 2027-02-06" in month.description


def test_only_terms_months_and_moons_are_timed_and_all_is_in_order():
    found = list(feed(ALL, style="timed").values())
    assert {event.kind for event in found if event.instant} == {"terms", "months", "moons"}
    for values in ([e.day for e in found], [e.instant for e in found if e.instant]):
        assert values == sorted(values)


def test_a_lunar_year_turns_at_new_year_and_a_solar_year_at_lichun():
    found = feed("terms-days")
    assert "Snake" in found["term-2026-dahan@china.lichun"].description
    assert "Horse" in found["term-2026-lichun@china.lichun"].description
    assert "Snake" in found["day-2026-02-16@china.lichun"].description
    assert "Horse" in found["day-2026-02-17@china.lichun"].description


def test_days_match_sxtwl():
    found = list(feed("days", 2025, lang="ja").values())
    assert [event.day for event in found] == [date(2025, 1, 1) + timedelta(n) for n in range(365)]
    for event in found:
        day = sxtwl.fromSolar(event.day.year, event.day.month, event.day.day)
        pillar = (
            "甲乙丙丁戊己庚辛壬癸"[day.getDayGZ().tg]
            + "子丑寅卯辰巳午未申酉戌亥"[day.getDayGZ().dz]
        )
        leap = "閏" * day.isLunarLeap()
        assert event.title == f"旧{leap}{day.getLunarMonth()}/{day.getLunarDay()} {pillar}"


def test_an_uncertain_date_says_so_in_title_and_description():
    found = feed(ALL, 2057)
    for what in ("month-2057-09", "midmonth-2057-09", "festival-2057-chongyang", "day-2057-10-01"):
        assert found[f"{what}@china.lichun"].uncertain
    for event in found.values():
        assert event.title.endswith("(uncertain)") == event.uncertain
        assert ("This date is uncertain" in event.description) == event.uncertain
    before = found["month-2057-08@china.lichun"]
    assert not before.uncertain
    assert "days (uncertain)" in before.description


def test_an_anniversary_counts_its_years():
    found = feed("anniversary", 2024, to="2027", since="2025", **BIRTHDAY).values()
    assert [(event.day, event.title) for event in found] == [
        (date(2025, 10, 6), "Grandma"),
        (date(2026, 9, 25), "Grandma (1 year)"),
        (date(2027, 9, 15), "Grandma (2 years)"),
    ]


@pytest.mark.parametrize(
    ("kinds", "calendar", "year"),
    [
        *[("terms-moons", "korea", 1600), ("terms-moons", "china", 2600)],
        *[(ALL, "china", 1645), (ALL, "japan", 1900), (ALL, "vietnam", 2599)],
    ],
)
def test_the_first_and_last_years_have_every_kind(kinds, calendar, year):
    found = feed(kinds, year, calendar=calendar).values()
    assert {(e.kind, e.day.year) for e in found} == {(kind, year) for kind in kinds.split("-")}


@pytest.mark.parametrize("kind", Kind)
def test_missing_years_are_an_error_not_a_shorter_feed(kind):
    class Empty(Almanac):
        def load_terms(self, years):
            raise NotReadyError

        load_phases = load_terms

    with pytest.raises(NotReadyError):
        events(options_of(kind, 2026, **OWN_PARAMETERS), Empty())
