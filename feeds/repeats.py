"""Kinds that are combined do not say one thing twice on a day."""

from bisect import bisect_left, bisect_right
from itertools import pairwise

from feeds.event import Event, Title


def without_repeats(events: list[Event]) -> list[Event]:
    """The events come in order of day, and within a day in the order of their kinds.

    Events that have only one title speak first, and are left out if it has been said. The others
    take their first title that says nothing again, or else their last.
    """
    days, kept = [event.day for event in events], list(events)
    # The last day first, so that the earlier ones keep their places.
    for day in sorted({day for day, following in pairwise(days) if day == following}, reverse=True):
        of_day = slice(bisect_left(days, day), bisect_right(days, day))
        kept[of_day] = _of_one_day(events[of_day])
    return kept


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
