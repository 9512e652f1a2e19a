from datetime import date, timedelta

import pytest

from feeds import FeedOptions, Kind, events, render
from feeds.size import estimated_bytes
from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName
from lichun.errors import InputError
from lichun.locales.languages import Language
from tests.feeds.support import EVERY_KIND, OWN_PARAMETERS, TODAY, options_of

LONGEST = {"tz": "America/Argentina/ComodRivadavia", "alarm": "1439m"}
CASES = [
    pytest.param(calendar, language, marks=[] if is_usual else [pytest.mark.slow])
    for calendar in CalendarName
    for language in Language
    for is_usual in [calendar is language.usual_calendar or (calendar, language) == ("local", "vi")]
]


@pytest.mark.parametrize(("calendar", "language"), CASES)
def test_every_kinds_default_is_under_its_estimate_and_a_megabyte(calendar, language):
    sizes = {}
    for kind in Kind:
        options = options_of(kind, calendar=calendar, lang=language, **LONGEST | OWN_PARAMETERS)
        sizes[kind] = len(render(options, COMPUTED)), estimated_bytes(options.windows, True)
    assert {kind: pair for kind, pair in sizes.items() if not pair[0] < min(pair[1], 1e6)} == {}


def test_all_kinds_together_keep_the_months_that_fit():
    options = options_of(EVERY_KIND, calendar="local", lang="vi", fasts="10", **LONGEST)
    days = [event.day for event in events(options, COMPUTED)]
    assert (days[0], (days[-1] + timedelta(1)).day) == (date(2026, 5, 1), 1)
    assert days[-1] > TODAY + timedelta(180)
    assert 600_000 < len(render(options, COMPUTED)) < 1_000_000


def test_the_released_kinds_together_keep_their_whole_years():
    options = options_of("terms-months-midmonth-moons-festivals-days", **LONGEST)
    assert (options.span, options.years) == (None, range(2025, 2032))


@pytest.mark.parametrize("today", [date(2026, 1, 1), date(2026, 12, 31)])
def test_the_largest_family_fits_and_has_everyones_next_day(today):
    people = [f"memorial,{n % 12 + 1},{n % 30 + 1},{1500 + n},{'𠮷' * 120}" for n in range(500)]
    given = {"person": people, "calendar": "local", "lang": "vi"} | LONGEST
    options = FeedOptions.parse("family", given, today)
    assert len(render(options, COMPUTED)) < 1_000_000
    assert options.span.stop > today + timedelta(365)
    coming = {e.uid.partition("@")[0][-32:] for e in events(options, COMPUTED) if e.day >= today}
    assert len(coming) == 500


@pytest.mark.parametrize(("kind", "years"), [("terms", 181), ("days", 14), ("almanac", 4)])
def test_the_longest_spans_in_the_manual(kind, years):
    assert len(options_of(kind, **{"from": "2001", "to": str(2000 + years)}).years) == years
    refusal = rf"about 2\.[12] MB.*the limit is 2 MB.*at most {years} years with from and to\.$"
    with pytest.raises(InputError, match=refusal):
        options_of(kind, **{"from": "2001", "to": str(2001 + years)})


def family_of(count, **parameters):
    return options_of("family", person=[f"other,1,1,,{n:03}" for n in range(count)], **parameters)


def test_a_large_family_gets_as_many_months_as_fit_in_a_megabyte():
    options = family_of(500)
    first, stop = options.span
    months = 12 * (stop.year - first.year) + stop.month - first.month
    month_bytes = estimated_bytes(options.windows, False) / len(options.years) / 12
    assert months * month_bytes <= 1_000_000 < (months + 1) * month_bytes
    assert options.years == range(2026, (stop - timedelta(1)).year + 1)


def test_a_family_that_fits_without_its_past_still_ends_with_its_tenth_year():
    assert family_of(150).span == (date(2026, 5, 1), date(2037, 1, 1))


def test_an_alarm_adds_no_more_than_is_estimated():
    plain, alarmed = (family_of(1, year=2026, alarm=lead) for lead in ("none", "1439m"))
    added = len(render(alarmed, COMPUTED)) - len(render(plain, COMPUTED))
    assert 0 < added <= estimated_bytes(plain.windows, True) - estimated_bytes(plain.windows, False)
