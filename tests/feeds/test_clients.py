"""ical.js, the parser inside Thunderbird, reads every kind."""

from datetime import UTC

from feeds import Kind, events, feed_name, render
from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName
from lichun.locales.languages import Language
from tests.feeds.support import OWN_PARAMETERS, options_of, read_with_ical_js


def as_read(event):
    if event.instant:
        when = [f"{event.instant.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}", "PT1M"]
    else:
        when = [event.day.isoformat(), "P1D"]
    return [event.uid, event.title, event.description, *when]


def test_every_kind_is_read_with_its_events_and_its_name():
    calendars, languages = list(CalendarName), list(Language)
    chosen = [
        options_of(
            kind,
            2025,
            calendar=calendars[(place + turn) % len(calendars)],
            lang=languages[(place + 3 * turn) % len(languages)],
            tz="Europe/Paris",
            **shown | OWN_PARAMETERS,
        )
        for place, kind in enumerate(Kind)
        for turn, shown in enumerate([{}, {"style": "timed", "alarm": "1d"}])
    ]
    read = read_with_ical_js(render(options, COMPUTED) for options in chosen)
    for options, found in zip(chosen, read, strict=True):
        assert found["events"] == [as_read(event) for event in events(options, COMPUTED)] != []
        assert found["name"] == feed_name(options)
        assert "\\" not in found["name"] + found["about"]


def test_a_feed_with_no_event_has_a_component_that_no_app_shows():
    options = options_of("anniversary", month="12", day="20", title="G", since="2026", to="2026")
    (found,) = read_with_ical_js([render(options, COMPUTED)])
    assert (found["components"], found["events"]) == (["vtimezone"], [])
