"""iCalendar feeds: options, then events, then bytes."""

from feeds.event import Event
from feeds.ics import render
from feeds.kinds import Kind, Style
from feeds.options import FeedOptions
from feeds.timeline import events
from feeds.wording import feed_name

__all__ = ["Event", "FeedOptions", "Kind", "Style", "events", "feed_name", "render"]
