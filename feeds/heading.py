"""A feed's name and description."""

import re

from feeds.options import FeedOptions
from feeds.query import MAX_NAME_CHARACTERS
from feeds.wording import Wording
from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName

# RFC 5545 escapes these in text, but ical.js and icalendar show the backslash in an X- property.
_ESCAPED = re.compile(r"\s*[,;\\][\s,;\\]*")


def feed_name(options: FeedOptions) -> str:
    """The name that a calendar app gives the subscription."""
    name = _plain(options.name) or _plain(_heading(options)[0]) or "Lichun"
    return name if len(name) <= MAX_NAME_CHARACTERS else name[: MAX_NAME_CHARACTERS - 1] + "…"


def feed_description(options: FeedOptions) -> str:
    words = Wording(options.language, options.calendar)
    about = words.say("about", name=_heading(options)[1])
    if any(kind.declared.has_times for kind in options.kinds):
        about += " " + words.say("about_zone", zone=options.zone)
    notes = (
        note(options.source(window, COMPUTED))
        for window in options.windows
        if (note := window.kind.declared.about)
    )
    return _plain(" ".join([about, *dict.fromkeys(notes)]))


def _heading(options: FeedOptions) -> tuple[str, str]:
    first = options.windows[0]
    if own_heading := first.kind.declared.heading:
        return own_heading(options.source(first, COMPUTED))
    words = Wording(options.language, options.calendar)
    kinds = [words.phrase(kind.declared.name) for kind in options.kinds]
    calendar = words.calendar
    if options.calendar.name is CalendarName.LOCAL:
        calendar = words.aside(calendar, options.calendar.zone)
    about = " · ".join([calendar, *kinds])
    if not any(kind.declared.needs_calendar for kind in options.kinds):
        return " · ".join(kinds), about
    return f"{kinds[0]} · {words.calendar}" if len(kinds) == 1 else words.calendar, about


def _plain(words: str) -> str:
    return _ESCAPED.sub(" ", words).strip()
