"""From events to iCalendar bytes (RFC 5545 and RFC 7986).

`calendar_of` is the feed as icalendar's components. `render` gives the same bytes as its `to_ical`,
many times faster: most of an event's lines are the same in every zone, so each is made only once.
"""

from datetime import UTC, date, datetime, timedelta
from functools import cache, lru_cache
from typing import Any

import icalendar
from icalendar import vDate, vDatetime, vDuration, vInt, vText, vUTCOffset
from icalendar.parser import Contentline

from feeds.event import Event
from feeds.heading import feed_description, feed_name
from feeds.options import FeedOptions
from feeds.timeline import events
from lichun import revision
from lichun.calendars.almanac import Almanac

REFRESH = timedelta(days=1)
TIMED_LENGTH = timedelta(minutes=1)
"""Some apps hide an event of no length, and a longer one would more often run past midnight."""

_MAX_REMEMBERED_LINES = 8192
_LINE_BYTES = 74
_END = b"END:VCALENDAR\r\n"

_Properties = dict[str, Any]


class _Text(vText):
    r"""TEXT that keeps every character: icalendar 7 turns the `\N` of `A\Nan` into a line break."""

    def to_ical(self) -> bytes:
        return _escaped(self.encode())


def calendar_of(options: FeedOptions, found: list[Event]) -> icalendar.Calendar:
    calendar = _heading()
    calendar.update({name: _Text(text) for name, text in _names(options).items()})
    for event in found:
        component = icalendar.Event({"UID": _Text(event.uid)} | _common(*_edition(options)))
        component.update(_when(event.instant or event.day))
        component["SUMMARY"] = _Text(event.title)
        component["DESCRIPTION"] = _Text(event.description)
        if options.alarm is not None:
            component.add_component(_reminder(options.alarm, event.title))
        calendar.add_component(component)
    if not found:
        calendar.add_component(_unseen_component())
    return calendar


def render(options: FeedOptions, almanac: Almanac) -> bytes:
    """The same options give the same bytes: nothing here reads the clock, the host or chance."""
    found = events(options, almanac)
    if not found:
        return calendar_of(options, found).to_ical(sorted=False)
    parts = [_opening(), *(_text_line(*named) for named in _names(options).items())]
    common, alarm = _common_lines(*_edition(options)), options.alarm
    descriptions = _text_lines("DESCRIPTION", [event.description for event in found])
    for event, description in zip(found, descriptions, strict=True):
        start = event.instant.astimezone(UTC) if event.instant else event.day
        parts += (
            _event_opening(event.uid, common, start, event.title),
            description,
            b"" if alarm is None else _reminder_lines(alarm, event.title),
            b"END:VEVENT\r\n",
        )
    parts.append(_END)
    return b"".join(parts)


def _heading() -> icalendar.Calendar:
    calendar = icalendar.Calendar()
    calendar["VERSION"] = vText("2.0")
    calendar["PRODID"] = vText("-//Lichun//Lichun//EN")
    calendar["CALSCALE"] = vText("GREGORIAN")
    calendar["REFRESH-INTERVAL"] = vDuration(REFRESH, params={"VALUE": "DURATION"})
    calendar["X-PUBLISHED-TTL"] = vDuration(REFRESH)
    return calendar


def _names(options: FeedOptions) -> dict[str, str]:
    """Most apps read only the X- twins of RFC 7986's properties."""
    name, about = feed_name(options), feed_description(options)
    return {"NAME": name, "X-WR-CALNAME": name, "DESCRIPTION": about, "X-WR-CALDESC": about}


def _edition(options: FeedOptions) -> tuple[datetime, int]:
    edited = options.edited or revision.REVISED
    return max(revision.REVISED, edited), revision.REVISION + options.edits


def _common(stamp: datetime, sequence: int) -> _Properties:
    return {
        "DTSTAMP": vDatetime(stamp),
        "SEQUENCE": vInt(sequence),
        # These events must not make anyone look busy. Outlook has a property of its own for that.
        "TRANSP": vText("TRANSPARENT"),
        "X-MICROSOFT-CDO-BUSYSTATUS": vText("FREE"),
    }


def _when(start: date) -> _Properties:
    if isinstance(start, datetime):
        # In UTC, so that no app needs a VTIMEZONE or its own zone rules.
        start = start.astimezone(UTC)
        return {"DTSTART": vDatetime(start), "DTEND": vDatetime(start + TIMED_LENGTH)}
    days = {"DTSTART": start, "DTEND": start + timedelta(1)}
    return {name: vDate(day, params={"VALUE": "DATE"}) for name, day in days.items()}


def _reminder(lead: timedelta, title: str) -> icalendar.Alarm:
    return icalendar.Alarm(
        {"ACTION": vText("DISPLAY"), "TRIGGER": vDuration(-lead), "DESCRIPTION": _Text(title)}
    )


def _unseen_component() -> icalendar.Timezone:
    """RFC 5545 asks for a component in every calendar, and no app shows this one."""
    standard = icalendar.TimezoneStandard({"DTSTART": vDatetime(datetime(1970, 1, 1))})
    standard["TZOFFSETFROM"] = standard["TZOFFSETTO"] = vUTCOffset(timedelta(0))
    zone = icalendar.Timezone({"TZID": vText("UTC")})
    zone.add_component(standard)
    return zone


def _lines(properties: _Properties) -> bytes:
    return b"".join(
        Contentline.from_parts(name, value.params, value).to_ical() + b"\r\n"
        for name, value in properties.items()
    )


@cache
def _opening() -> bytes:
    return _heading().to_ical(sorted=False).removesuffix(_END)


@lru_cache(maxsize=32)
def _common_lines(stamp: datetime, sequence: int) -> bytes:
    return _lines(_common(stamp, sequence))


@lru_cache(_MAX_REMEMBERED_LINES)
def _event_opening(uid: str, common: bytes, start: date, title: str) -> bytes:
    """All that comes before the description."""
    lines = (_text_line("UID", uid), common, _when_lines(start), _text_line("SUMMARY", title))
    return b"".join([b"BEGIN:VEVENT\r\n", *lines])


@lru_cache(_MAX_REMEMBERED_LINES)
def _when_lines(start: date) -> bytes:
    return _lines(_when(start))


@lru_cache(_MAX_REMEMBERED_LINES)
def _reminder_lines(lead: timedelta, title: str) -> bytes:
    return _reminder(lead, title).to_ical(sorted=False)


def _escaped(text: bytes) -> bytes:
    escaped = text.replace(b"\\", b"\\\\").replace(b";", b"\\;").replace(b",", b"\\,")
    return escaped.replace(b"\n", b"\\n")


def _text_line(name: str, text: str) -> bytes:
    return _text_lines(name, [text])[0]


def _text_lines(name: str, texts: list[str]) -> list[bytes]:
    """They are escaped together, with a byte between them that UTF-8 never uses."""
    start = f"{name}:".encode()
    lines = _escaped(start + (b"\xff" + start).join(map(str.encode, texts)))
    return list(map(_folded, lines.split(b"\xff")))


def _folded(line: bytes) -> bytes:
    """Where icalendar folds, without its walk through every character."""
    folded = b""
    while len(line) > _LINE_BYTES:
        end = _LINE_BYTES
        while line[end] & 0xC0 == 0x80:  # Inside a character.
            end -= 1
        if line[end - 1] in b"\\^":  # Some apps misread an escape that a fold has split.
            end -= 1
        folded += line[:end] + b"\r\n "
        line = line[end:]
    return folded + line + b"\r\n"
