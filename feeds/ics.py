"""From events to iCalendar bytes (RFC 5545 and RFC 7986)."""

from datetime import UTC, timedelta

import icalendar
from icalendar import vDate, vDatetime, vDuration, vInt, vText

from feeds.event import Event
from feeds.options import FeedOptions
from feeds.timeline import events
from feeds.wording import feed_description, feed_name
from lichun import revision
from lichun.calendars.almanac import Almanac

REFRESH = timedelta(days=1)
TIMED_LENGTH = timedelta(minutes=1)
"""Some apps hide an event of no length, and a longer one would more often run past midnight."""

_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n"})


class _Text(vText):
    r"""TEXT that keeps every character: icalendar 7 turns the `\N` of `A\Nan` into a line break."""

    def to_ical(self) -> bytes:
        return self.translate(_ESCAPES).encode()


def render(options: FeedOptions, almanac: Almanac) -> bytes:
    """The same options give the same bytes: nothing here reads the clock, the host or chance."""
    calendar = _calendar(options)
    common: dict[str, object] = {
        "DTSTAMP": vDatetime(revision.REVISED),
        "SEQUENCE": vInt(revision.REVISION),
        # These events must not make anyone look busy. Outlook has a property of its own for that.
        "TRANSP": vText("TRANSPARENT"),
        "X-MICROSOFT-CDO-BUSYSTATUS": vText("FREE"),
    }
    for event in events(options, almanac):
        calendar.add_component(_event(event, common, options.alarm))
    return calendar.to_ical(sorted=False)


def _calendar(options: FeedOptions) -> icalendar.Calendar:
    calendar = icalendar.Calendar()
    calendar["VERSION"] = vText("2.0")
    calendar["PRODID"] = vText("-//Lichun//Lichun//EN")
    calendar["CALSCALE"] = vText("GREGORIAN")
    # Most apps read only the X- twins of RFC 7986's properties. icalendar does not escape the value
    # of a property that it does not know, unless that value is already typed as text.
    calendar["NAME"] = calendar["X-WR-CALNAME"] = _Text(feed_name(options))
    calendar["DESCRIPTION"] = calendar["X-WR-CALDESC"] = _Text(feed_description(options))
    calendar["REFRESH-INTERVAL"] = vDuration(REFRESH, params={"VALUE": "DURATION"})
    calendar["X-PUBLISHED-TTL"] = vDuration(REFRESH)
    return calendar


def _event(event: Event, common: dict[str, object], alarm: timedelta | None) -> icalendar.Event:
    component = icalendar.Event()
    component["UID"] = _Text(event.uid)
    component.update(common)
    if event.instant:
        # In UTC, so that no app needs a VTIMEZONE or its own zone rules.
        start = event.instant.astimezone(UTC)
        component["DTSTART"] = vDatetime(start)
        component["DTEND"] = vDatetime(start + TIMED_LENGTH)
    else:
        component["DTSTART"] = vDate(event.day, params={"VALUE": "DATE"})
        component["DTEND"] = vDate(event.day + timedelta(1), params={"VALUE": "DATE"})
    component["SUMMARY"] = _Text(event.title)
    component["DESCRIPTION"] = _Text(event.description)
    if alarm is not None:
        reminder = icalendar.Alarm()
        reminder["ACTION"] = vText("DISPLAY")
        reminder["TRIGGER"] = vDuration(-alarm)
        reminder["DESCRIPTION"] = _Text(event.title)
        component.add_component(reminder)
    return component
