"""One entry of a feed, as a calendar app will show it."""

from dataclasses import dataclass
from datetime import date, datetime

from feeds.kinds import Kind


@dataclass(frozen=True, slots=True)
class Event:
    uid: str
    kind: Kind
    title: str
    description: str
    """Plain text, in lines."""
    day: date
    """The date it shows on. For a timed event, that of `instant`."""
    instant: datetime | None
    """In the viewer's zone; None for an all-day event."""
    uncertain: bool
    """The Earth's future rotation may move the date. Title and description already say so."""
