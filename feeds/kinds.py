"""What a feed can hold, and how it shows an instant."""

from lichun.choices import Choice
from lichun.errors import InputError, quoted


class Kind(Choice):
    TERMS = "terms"
    MONTHS = "months"
    MIDMONTH = "midmonth"
    MOONS = "moons"
    FESTIVALS = "festivals"
    DAYS = "days"
    ANNIVERSARY = "anniversary"


class Style(Choice):
    ALL_DAY = "all-day"
    TIMED = "timed"


SKY_KINDS = frozenset({Kind.TERMS, Kind.MOONS})
"""These need no lunar calendar, so they reach years that the calendar does not have."""

KINDS_WITH_TIMES = SKY_KINDS | {Kind.MONTHS}


def parse_kinds(text: str) -> tuple[Kind, ...]:
    """Read kinds joined by "-", into the order of `Kind` and without repeats."""
    words = text.strip().lower().split("-")
    for word in words:
        if word not in tuple(Kind):
            combinable = ", ".join(kind for kind in Kind if kind is not Kind.ANNIVERSARY)
            raise InputError(
                f"Unknown feed kind {quoted(word)}: "
                f"join any of {combinable} with '-', or use anniversary."
            )
    kinds = tuple(kind for kind in Kind if kind in words)
    if Kind.ANNIVERSARY in kinds and len(kinds) > 1:
        raise InputError(
            "An anniversary joins no other kind: subscribe to it as a feed of its own."
        )
    return kinds
