"""iCalendar feeds: options, then events, then bytes."""

from feeds.event import Event
from feeds.heading import feed_name
from feeds.ics import render
from feeds.kinds import Kind
from feeds.options import FeedOptions
from feeds.style import Style
from feeds.timeline import events, events_between

__all__ = [
    "Event",
    "FeedOptions",
    "Kind",
    "Style",
    "events",
    "events_between",
    "feed_name",
    "render",
]
