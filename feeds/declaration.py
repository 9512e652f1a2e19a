"""What a kind's module declares. Help texts, menus, windows and size limits all derive from it."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from feeds.event import Event
from feeds.query import Query
from feeds.source import Source


@dataclass(frozen=True)
class Parameter:
    """A parameter of an address, which is also a flag of `lichun feed`."""

    name: str
    help: str
    repeats: bool = False
    label: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Values and their texts, the default first. With a label, they make a menu on the page."""


@dataclass(frozen=True)
class Declaration:
    key: str
    """Its word in an address."""
    name: str
    hint: str
    events: Callable[[Source, range], Iterable[Event]]
    """Its events that are dated in some Gregorian years."""
    events_a_year: float
    event_bytes: int
    """The mean size of an event. Like `events_a_year`, it is for the worst calendar and language,
    so that a change of language or zone never turns an accepted feed into a refused one."""
    years_back: int = 1
    years_ahead: int = 5
    parameters: tuple[Parameter, ...] = ()
    read: Callable[[Query], Hashable] = lambda query: None
    """Reads its own parameters. The result becomes `Source.own`, and part of the cache's key."""
    needs_calendar: bool = True
    """Without a lunar calendar, a kind reaches years that the calendar does not have."""
    has_times: bool = False
    """Whether `style=timed` moves its events to their instants."""
    stands_alone: bool = False
    """Whether it is a person's own dates, which join no other kind."""
    titles: Callable[[Any], list[str]] | None = None
    """For such a kind, the titles in what `read` gave: each has `events_a_year` events."""
    begins: Callable[[Any], int | None] = lambda own: None
    """The year before which what `read` gave has no event."""
    about: Callable[[Source], str] | None = None
    """A sentence for the feed's description."""
    heading: Callable[[Source], tuple[str, str]] | None = None
    """The feed's name and the start of its description, where the usual ones will not do."""
