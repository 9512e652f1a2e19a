import re
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feeds import FeedOptions, Kind
from lichun.errors import InputError
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from tests.feeds.support import OWN_PARAMETERS
from tests.support.needs import ROOT

TODAY = date(2026, 6, 1)
BIRTHDAY = {"month": "8", "day": "15", "title": "Grandma"}


def parse(kinds, parameters, today=TODAY):
    return FeedOptions.parse(kinds, parameters, today)


def spans(options):
    return [(window.years[0], window.years[-1]) for window in options.windows]


def test_requests_for_the_same_feed_are_equal():
    plain = parse("terms-months", {})
    spelt_out = {"calendar": "China", "tz": "asia/shanghai", "from": "2025", "to": "2031"}
    assert {
        parse("Months-terms-months", {"nocache": "7", "title": "x"}),
        parse("terms-months", dict.fromkeys(("calendar", "tz", "lang", "to", "alarm"), "")),
        parse("terms-months", spelt_out, date(1999, 1, 1)),
    } == {plain}
    assert parse("days", {"style": "timed"}) == parse("days", {})


def test_the_window_rolls_over_at_the_years_end():
    assert spans(parse("terms-days", {}, date(2026, 12, 31))) == [(2025, 2031), (2025, 2027)]
    assert spans(parse("terms-days", {}, date(2027, 1, 1))) == [(2026, 2032), (2026, 2028)]


@pytest.mark.parametrize(
    ("kinds", "parameters", "expected"),
    [
        ("terms", {"from": "2040"}, [(2040, 2045)]),
        ("terms", {"from": "2000"}, [(2000, 2031)]),
        ("terms", {"to": "2040"}, [(2025, 2040)]),
        ("terms", {"to": "2000"}, [(1999, 2000)]),
        ("terms", {"from": "2000", "to": "2100", "alarm": "1d"}, [(2000, 2100)]),
        ("terms-days", {"to": "2030"}, [(2025, 2030), (2025, 2030)]),
        ("terms-moons", {"calendar": "korea", "to": "1600"}, [(1600, 1600), (1600, 1600)]),
        ("months", {"calendar": "korea", "to": "1900"}, [(1900, 1900)]),
        ("terms-moons", {"from": "2598"}, [(2598, 2600), (2598, 2600)]),
        ("months", {"from": "2598"}, [(2598, 2599)]),
        ("anniversary", BIRTHDAY | {"title": "x" * 120}, [(2025, 2046)]),
        ("anniversary", BIRTHDAY | {"since": "2030", "to": "2030"}, [(2025, 2030)]),
        ("family", {"person": "other,1,1,,A"}, [(2025, 2036)]),
        ("anniversary", BIRTHDAY | {"since": "2050"}, [(2025, 2070)]),
    ],
)
def test_missing_ends_are_filled_in(kinds, parameters, expected):
    assert spans(parse(kinds, parameters)) == expected


@pytest.mark.parametrize(
    ("text", "name"), [(" 05:45", "+05:45"), ("UTC 8", "+08:00"), ("Etc/GMT 8", "Etc/GMT+8")]
)
def test_a_plus_that_arrived_as_a_space_counts(text, name):
    assert parse("terms", {"tz": text}).zone.name == name


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("0", 0),
        ("0m", 0),
        ("30m", 30),
        ("2H", 120),
        ("1w", 10_080),
        ("30d", 43_200),
        ("720h", 43_200),
        ("43200m", 43_200),
    ],
)
def test_alarm_leads(text, minutes):
    assert parse("terms", {"alarm": text}).alarm == timedelta(minutes=minutes)


@pytest.mark.parametrize(
    ("kinds", "parameters", "message"),
    [
        ("terms-weeks", {}, "kind 'weeks': join any of"),
        ("", {}, "Unknown feed kind"),
        ("terms-anniversary", BIRTHDAY, "a feed of its own"),
        ("terms", {"tz": "Asia/Shangai"}, "did you mean Asia/Shanghai"),
        ("terms", {"calendar": "local"}, "needs a time zone"),
        ("terms", {"lang": "fr"}, "Unknown language"),
        ("terms", {"style": "fancy"}, "all-day, timed"),
        ("terms", {"from": "soon"}, "from='soon': use a whole number"),
        ("terms", {"to": "9" * 5000}, "use a whole number"),
        ("terms", {"from": "2030", "to": "2020"}, "swap them"),
        ("terms", {"from": "2601"}, "2601 is outside the supported years"),
        ("terms", {"to": "0"}, "year 0 is outside"),
        ("terms-months", {"calendar": "korea", "from": "1899"}, "outside the korea calendar"),
        ("terms", {"alarm": "-1d"}, "use a lead such as"),
        *[("terms", {"alarm": lead}, "at most 30d") for lead in ("43201m", "31d", "999999w")],
        ("terms", {"name": "x" * 61}, "shorten it to 60"),
        ("terms", {"from": "1599", "to": "1600"}, "1599 is outside"),
        ("months", {"from": "1644", "to": "1645"}, "1644 is outside"),
        ("months", {"from": "2599", "to": "2600"}, "2600 is outside"),
        ("terms-family", {}, "a feed of its own"),
        ("terms", {"from": "1600", "to": "2600"}, r"too large.*at most \d+ years"),
        ("terms-days", {"to": "2060"}, "days separately"),
        ("anniversary", {"title": "x", "month": "8"}, "month and day"),
        ("anniversary", BIRTHDAY | {"title": "\x00\r\n"}, "needs a title"),
        ("anniversary", BIRTHDAY | {"title": "x" * 121}, "shorten it to 120"),
        ("anniversary", BIRTHDAY | {"day": "31"}, "use 1 to 30"),
        ("anniversary", BIRTHDAY | {"leap": "yes"}, "use prefer"),
        ("anniversary", BIRTHDAY | {"since": "2031", "to": "2030"}, "in 2031, after .* year, 2030"),
    ],
)
def test_a_refusal_names_the_cause_and_the_fix(kinds, parameters, message):
    with pytest.raises(InputError, match=message) as refusal:
        parse(kinds, parameters)
    assert translate(refusal.value.text, Language.KO) != refusal.value.text


def test_a_name_may_have_sixty_characters():
    assert parse("terms", {"name": "曆" * 60}).name == "曆" * 60


def test_the_span_that_a_refusal_suggests_is_the_longest_accepted():
    with pytest.raises(InputError) as refusal:
        parse("moons-days", {"from": "2001", "to": "2100"})
    years = int(str(refusal.value).partition("at most ")[2].split()[0])
    assert len(parse("moons-days", {"from": "2001", "to": str(2000 + years)}).years) == years
    with pytest.raises(InputError, match="too large"):
        parse("moons-days", {"from": "2001", "to": str(2001 + years)})


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.sampled_from(["terms", "days-months", "anniversary"]),
    st.sampled_from(["calendar", "tz", "lang", "style", "from", "to", "alarm", "since", "leap"]),
    st.text(max_size=12) | st.integers().map(str),
)
def test_any_value_is_read_or_refused_in_one_line(kinds, name, value):
    try:
        options = parse(kinds, BIRTHDAY | {name: value})
    except InputError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert 1600 <= options.years[0] <= options.years[-1] <= 2600


def test_the_manual_gives_each_kinds_default_years():
    manual = (ROOT / "docs/feeds.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \|.*\| (\d+) back, (\d+) ahead \|$", manual, re.M)
    assert {kind: [(2026 - int(back), 2026 + int(ahead))] for kind, back, ahead in rows} == {
        kind: spans(parse(kind, OWN_PARAMETERS)) for kind in Kind
    }
    assert [kind for kind in Kind if parse(kind, OWN_PARAMETERS).span] == []


def test_the_kinds_that_can_be_timed_on_their_own():
    timed = [k for k in Kind if parse(k, OWN_PARAMETERS | {"style": "timed"}).style == "timed"]
    assert timed == ["terms", "months", "moons"]
