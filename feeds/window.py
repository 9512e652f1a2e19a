"""The Gregorian years that a feed covers."""

from dataclasses import dataclass

from feeds.kinds import SKY_KINDS, Kind
from lichun.calendars.lunisolar import Calendar
from lichun.civil import FIRST_YEAR, LAST_YEAR, check_years

_YEARS_AHEAD = {Kind.DAYS: 1, Kind.ANNIVERSARY: 20}
_USUAL_YEARS_AHEAD = 5


@dataclass(frozen=True)
class Window:
    kind: Kind
    years: range


def windows(
    kinds: tuple[Kind, ...],
    calendar: Calendar,
    first: int | None,
    last: int | None,
    this_year: int,
    since: int | None = None,
) -> tuple[Window, ...]:
    """Fill in the ends that were not given, within the years there are, and check the rest."""
    needs_calendar = not SKY_KINDS.issuperset(kinds)
    known = calendar.years if needs_calendar else range(FIRST_YEAR, LAST_YEAR + 1)
    check = calendar.check_years if needs_calendar else check_years
    if first is None:
        first = max(min(this_year, this_year if last is None else last) - 1, known[0])

    def default_last(kind: Kind) -> int:
        ahead = _YEARS_AHEAD.get(kind, _USUAL_YEARS_AHEAD)
        return min(max(this_year, first, since or first) + ahead, known[-1])

    return tuple(
        Window(kind, check(first, default_last(kind) if last is None else last)) for kind in kinds
    )
