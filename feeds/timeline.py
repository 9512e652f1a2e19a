"""From options to events."""

from dataclasses import replace
from datetime import date
from operator import attrgetter

from feeds.event import Event
from feeds.options import FeedOptions
from feeds.repeats import without_repeats
from feeds.size import Span
from feeds.style import Style
from lichun.calendars.almanac import Almanac


def events(options: FeedOptions, almanac: Almanac) -> list[Event]:
    """In time order; within a day, all-day events first, in the order of `Kind`."""
    found: list[Event] = []
    for window in options.windows:
        found += window.kind.declared.events(options.source(window, almanac), window.years)
    if span := options.span:
        found = [event for event in found if span.first <= event.day < span.stop]
    found.sort(key=attrgetter("day"))
    if len(options.windows) > 1:
        found = without_repeats(found)
    return sorted(found, key=_position) if options.style is Style.TIMED else found


def events_between(options: FeedOptions, almanac: Almanac, first: date, stop: date) -> list[Event]:
    """Those from `first` to the day before `stop`, whatever years the options ask for."""
    known = options.calendar.years
    years = range(max(first.year, known.start), min(stop.year + 1, known.stop))
    windows = tuple(replace(window, years=years) for window in options.windows if years)
    return events(replace(options, windows=windows, span=Span(first, stop)), almanac)


def _position(event: Event) -> tuple[date, float]:
    return event.day, event.instant.timestamp() if event.instant else float("-inf")
