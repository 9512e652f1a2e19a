"""Kinds that are combined do not say one thing twice on a day."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from feeds.event import Event, Title


def without_repeats(events: Iterable[Event]) -> Iterator[Event]:
    """The events come in order of day, and within a day in the order of their kinds.

    Events that have only one title speak first, and are left out if it has been said. The others
    take their first title that says nothing again, or else their last.
    """
    for _, grouped in groupby(events, attrgetter("day")):
        of_day = list(grouped)
        yield from _of_one_day(of_day) if len(of_day) > 1 else of_day


def _of_one_day(events: list[Event]) -> list[Event]:
    speakers: dict[str, str] = {}
    kept: dict[int, Event] = {}
    for place, event in sorted(enumerate(events), key=lambda pair: bool(pair[1].instead)):
        said = {fact for fact, kind in speakers.items() if kind != event.kind}
        titles = (Title(event.title, event.says), *event.instead)
        fresh = (title for title in titles if said.isdisjoint((title.text, *title.says)))
        if title := next(fresh, event.instead[-1] if event.instead else None):
            speakers |= dict.fromkeys((title.text, *title.says), event.kind)
            kept[place] = event._replace(title=title.text, says=title.says)
    return [kept[place] for place in sorted(kept)]
