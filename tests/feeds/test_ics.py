import os
import re
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from unittest.mock import patch

import pytest
import vobject
from hypothesis import example, given, settings
from hypothesis import strategies as st

from feeds import FeedOptions, Kind, events, feed_name, render
from feeds.ics import calendar_of
from lichun import revision
from lichun.calendars.almanac import COMPUTED
from lichun.locales.languages import Language
from tests.feeds.support import OWN_PARAMETERS

ALL = "terms-months-midmonth-moons-festivals-days"
TODAY = date(2026, 6, 1)
ONE_YEAR = {"from": "2025", "to": "2025"}
LONGEST_ZONE = "America/Argentina/ComodRivadavia"


def options_of(kinds, **parameters):
    return FeedOptions.parse(kinds, ONE_YEAR | parameters, TODAY)


def check_bytes(data):
    """RFC 5545, section 3.1. Parsers forgive all of these faults; some apps do not."""
    assert data.startswith(b"BEGIN:VCALENDAR\r\n")
    assert data.endswith(b"END:VCALENDAR\r\n")
    for line in data.removesuffix(b"\r\n").split(b"\r\n"):
        assert 0 < len(line) <= 75
        # Decoding a line alone fails if a fold split a character.
        assert not re.search(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", line.decode())


def read_back(options):
    """Render, and check that vobject finds just the events that the preview shows."""
    data = render(options, COMPUTED)
    check_bytes(data)
    calendar = vobject.readOne(data.decode(), validate=True)
    expected = events(options, COMPUTED)
    assert len({event.uid for event in expected}) == len(expected)
    assert [
        (read.uid.value, read.summary.value, read.description.value, read.dtstart.value)
        for read in calendar.vevent_list
    ] == [(e.uid, e.title, e.description, e.instant or e.day) for e in expected]
    assert calendar.x_wr_calname.value == calendar.contents["name"][0].value == feed_name(options)
    return calendar


@pytest.mark.parametrize("language", Language)
def test_vobject_reads_the_kinds_together(language):
    calendar = "local" if language == "en" else language.usual_calendar
    shared = {"calendar": calendar, "lang": language, "tz": "Europe/Paris"}
    kinds = ALL if language == "vi" else ALL.removesuffix("-days")
    read = read_back(options_of(kinds, **shared)).vevent_list
    assert {event.uid.value.split("-")[0].rstrip("s") for event in read} == {
        kind.rstrip("s") for kind in kinds.split("-")
    }
    yearly = options_of("anniversary", month="6", day="30", since="1950", title="Bà", **shared)
    assert "75" in read_back(yearly).vevent.summary.value


def test_all_day_events_are_dates_and_leave_the_day_free():
    options = options_of("months")
    data = render(options, COMPUTED)
    assert b"\r\nDTSTART;VALUE=DATE:20250129\r\nDTEND;VALUE=DATE:20250130\r\n" in data
    assert b"\r\nREFRESH-INTERVAL;VALUE=DURATION:P1D\r\nX-PUBLISHED-TTL:P1D\r\n" in data
    assert b"VALARM" not in data and data.startswith(b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\n")
    calendar = read_back(options)
    assert calendar.description.value == calendar.x_wr_caldesc.value
    for event in calendar.vevent_list:
        assert event.dtend.value - event.dtstart.value == timedelta(1)
        assert event.transp.value == "TRANSPARENT"
        assert event.x_microsoft_cdo_busystatus.value == "FREE"


def test_timed_events_are_short_and_in_utc():
    options = options_of("terms-months-moons", style="timed", tz="Asia/Kathmandu", to="2026")
    data = render(options, COMPUTED)
    assert b"\r\nDTSTART:20260203T200208Z\r\nDTEND:20260203T200308Z\r\n" in data
    assert b"TZID" not in data
    assert all(e.dtend.value > e.dtstart.value for e in read_back(options).vevent_list)


@pytest.mark.parametrize(("lead", "hours"), [("0", 0), ("2h", 2), ("1d", 24), ("1w", 168)])
def test_alarms(lead, hours):
    for event in read_back(options_of("months", alarm=lead)).vevent_list:
        assert event.valarm.action.value == "DISPLAY"
        assert event.valarm.trigger.value == timedelta(hours=-hours)
        assert event.valarm.description.value == event.summary.value


def test_stamp_and_sequence_follow_the_revision(monkeypatch):
    monkeypatch.setattr(revision, "REVISION", 7)
    monkeypatch.setattr(revision, "REVISED", datetime(2031, 2, 3, tzinfo=UTC))
    data = render(options_of("terms"), COMPUTED)
    assert data.count(b"\r\nDTSTAMP:20310203T000000Z\r\nSEQUENCE:7\r\n") == 24


def test_an_edit_of_a_saved_list_raises_the_sequence_and_the_stamp():
    edited = replace(options_of("terms"), edits=3, edited=datetime(2031, 2, 3, tzinfo=UTC))
    lines = f"DTSTAMP:20310203T000000Z\r\nSEQUENCE:{revision.REVISION + 3}\r\n"
    assert render(edited, COMPUTED).count(lines.encode()) == 24


def test_a_feed_with_no_events_has_a_zone_for_utc_instead():
    data = render(options_of("family", person="birthday,1,1,2030,Later"), COMPUTED)
    check_bytes(data)
    assert data.startswith(b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\n") and b"VEVENT" not in data
    zone = vobject.readOne(data.decode(), validate=True).vtimezone
    assert (zone.tzid.value, zone.standard.tzoffsetto.value) == ("UTC", "+0000")


def titled(title):
    calendar = read_back(options_of("anniversary", month="8", day="15", title=title, alarm="1d"))
    (event,) = calendar.vevent_list
    assert event.summary.value == event.valarm.description.value
    return event.summary.value


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.text("\\\\Nn,;:\"'^{}%= 奶ế👵\u200d", max_size=118))
@example(r"C:\New\name, {title}; %2C")
@example("\\" * 118)
@example("\ufa19")
def test_a_title_comes_back_as_typed(text):
    assert titled(f"<{text}>") == f"<{text}>"


@pytest.mark.parametrize("gap", ["\r\n", "\r", "\n", "\x00", "\t", "\x85", "\u2028", "\u2029"])
def test_a_title_stays_on_one_line(gap):
    assert titled(f"A{gap}END:VEVENT{gap}BEGIN:VEVENT") == "A END:VEVENT BEGIN:VEVENT"


def test_undecodable_bytes_in_a_title_are_replaced():
    assert titled(b"A\xffB".decode(errors="surrogateescape")) == "A\ufffdB"


@pytest.mark.parametrize("kind", Kind)
def test_the_bytes_are_those_of_icalendars_plain_to_ical(kind):
    language = list(Language)[list(Kind).index(kind) % len(Language)]
    for shown in ({}, {"style": "timed", "alarm": "2h", "tz": LONGEST_ZONE, "lang": language}):
        options = options_of(kind, **shown | OWN_PARAMETERS)
        data = render(options, COMPUTED)
        check_bytes(data)
        assert data == calendar_of(options, events(options, COMPUTED)).to_ical(sorted=False)


@given(st.lists(st.sampled_from([*"\\^,;\nNa奶ế👵", "x" * 20, "曆" * 9]), max_size=60))
def test_any_description_is_folded_as_icalendar_folds_it(pieces):
    options = options_of("terms")
    found = [events(options, COMPUTED)[0]._replace(description="".join(pieces))]
    with patch("feeds.ics.events", return_value=found):
        assert render(options, COMPUTED) == calendar_of(options, found).to_ical(sorted=False)


def test_another_process_in_another_zone_gives_the_same_bytes():
    script = (
        "import sys, datetime, feeds, lichun.calendars.almanac as almanac\n"
        f"options = feeds.FeedOptions.parse({ALL!r}, {ONE_YEAR | {'style': 'timed'}}, {TODAY!r})\n"
        "sys.stdout.buffer.write(feeds.render(options, almanac.COMPUTED))"
    )
    host = {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "12345", "LC_ALL": "C"}
    other = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | host, capture_output=True, check=True
    )
    assert other.stdout == render(options_of(ALL, style="timed"), COMPUTED)
