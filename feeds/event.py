"""One entry of a feed, as a calendar app will show it."""

from datetime import date, datetime
from typing import NamedTuple

LUNAR_DATE = "lunar date"
DAY_PILLAR = "day pillar"
"""Facts that the titles of several kinds may state."""


class Title(NamedTuple):
    text: str
    says: tuple[str, ...] = ()
    """The facts about its day that it states, besides its own text."""


class Event(NamedTuple):
    uid: str
    kind: str
    title: str
    description: str
    """Plain text, in lines."""
    day: date
    """The date it shows on. For a timed event, that of `instant`."""
    instant: datetime | None
    """In the viewer's zone; None for an all-day event."""
    uncertain: bool
    """The date may be a day off. Title and description already say so."""
    says: tuple[str, ...] = ()
    instead: tuple[Title, ...] = ()
    """Titles for a day on which another kind says the same: see `feeds.repeats`."""
