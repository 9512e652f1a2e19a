"""The Gregorian years that a feed covers."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from feeds.kinds import Kind
from lichun.calendars.lunisolar import Calendar
from lichun.civil import FIRST_YEAR, LAST_YEAR, check_years
from lichun.errors import InputError
from lichun.texts import text


@dataclass(frozen=True)
class Window:
    kind: Kind
    years: range
    own: Hashable = None
    """What the kind made of its own parameters."""


def windows(
    kinds: Mapping[Kind, Hashable],
    calendar: Calendar,
    first: int | None,
    last: int | None,
    this_year: int,
) -> tuple[Window, ...]:
    """Fill in the ends that were not given, within the years there are, and check the rest."""
    needs_calendar = any(kind.declared.needs_calendar for kind in kinds)
    known = calendar.years if needs_calendar else range(FIRST_YEAR, LAST_YEAR + 1)
    check = calendar.check_years if needs_calendar else check_years
    present = this_year if last is None else min(this_year, last)

    def window(kind: Kind, own: Hashable) -> Window:
        start = max(present - kind.declared.years_back, known[0]) if first is None else first
        begins = kind.declared.begins(own) or start
        usual_last = min(max(this_year, start, begins) + kind.declared.years_ahead, known[-1])
        years = check(start, usual_last if last is None else last)
        if begins > years[-1]:
            raise InputError(
                text(
                    "feeds.begins_late",
                    "The anniversary begins in {begins}, after the feed's last year, {last}: "
                    "raise to, or leave it out.",
                    begins=begins,
                    last=years[-1],
                )
            )
        return Window(kind, years, own)

    return tuple(window(kind, own) for kind, own in kinds.items())
