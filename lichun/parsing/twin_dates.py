"""A cell that gives one day in both calendars, as 1990-05-12 (农历四月十八) does."""

from collections.abc import Iterator
from contextlib import suppress

from lichun.errors import InputError
from lichun.parsing.dates import Reckoning, find_date, lacks_year, with_year
from lichun.parsing.style import DateStyle
from lichun.parsing.text import pattern, take
from lichun.parsing.words import LUNAR, SOLAR

_BETWEEN = r" [-/=] |[;|=]|,(?! ?[0-9]{4}\b)|(?<![0-9])/|/(?![0-9])"
_MOST_CUTS = 6


def without_lunar_twin(folded: str, style: DateStyle) -> str:
    """The Gregorian date and the time, if the rest of the text is the lunar date."""
    if not pattern(LUNAR).search(folded):
        return folded
    for one, other in _halves(folded):
        for solar, lunar in ((one, other), (other, one)):
            with suppress(InputError):
                if (time := _time_of_twin(solar.strip(), lunar.strip(), style)) is not None:
                    return f"{solar} {time}".strip()
    return folded


def _halves(folded: str) -> Iterator[tuple[str, str]]:
    for aside in list(pattern(r"\(([^()]{4,})\)").finditer(folded))[:_MOST_CUTS]:
        yield f"{folded[: aside.start()]} {folded[aside.end() :]}", aside[1]
    for mark in list(pattern(_BETWEEN).finditer(folded))[:_MOST_CUTS]:
        yield folded[: mark.start()], folded[mark.end() :]
    marks = list(pattern(f"{LUNAR}|{SOLAR}").finditer(folded))
    # Each date's mark stands before it, or else each after it.
    if len(marks) == 2:
        cut = marks[1].start() if marks[0].start() == 0 else marks[0].end()
        yield folded[:cut], folded[cut:]
    elif len(marks) == 1:
        yield folded[: marks[0].start()], folded[marks[0].start() :]


def _time_of_twin(solar: str, lunar: str, style: DateStyle) -> str | None:
    """What follows the lunar date; or None if these are not a Gregorian and a lunar date."""
    marked, twin = take(LUNAR, lunar)
    if not marked or pattern(LUNAR).search(solar):
        return None
    day = find_date(solar, solar, style)[0]
    twin = twin.strip(": ")
    if pattern("[0-9]{1,2}[-/.][0-9]{1,2}").fullmatch(twin):
        # Either number may be the month, and only whether both are the first date's matters.
        same = sorted(map(int, pattern("[0-9]+").findall(twin))) == sorted(day[1:3])
        return None if same or day.reckoning is Reckoning.LUNAR else ""
    twin = with_year(str(day.year), twin) if lacks_year(twin) else twin
    other, rest = find_date(twin, twin, style)
    # With the same month and day, the words say that the first date is lunar.
    if day.reckoning is Reckoning.LUNAR or other[1:3] == day[1:3]:
        return None
    return rest.strip() if 0 <= day.year - other.year <= 1 else None
