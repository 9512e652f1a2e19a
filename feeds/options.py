"""All that decides a feed's bytes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from feeds import parameters as read
from feeds.kinds import KINDS_WITH_TIMES, Kind, Style, parse_kinds
from feeds.size import check_size
from feeds.window import Window, windows
from lichun.calendars.anniversaries import Anniversary
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.errors import InputError
from lichun.locales.languages import Language, parse_language
from lichun.zones.zone import Zone, parse_zone


@dataclass(frozen=True)
class FeedOptions:
    """Equal options give equal bytes, so they serve as a cache key."""

    windows: tuple[Window, ...]
    """The kinds in the order of `Kind`, each with its years."""
    calendar: Calendar
    zone: Zone
    """The viewer's. It dates terms and moon phases, and gives the clock times."""
    language: Language
    style: Style
    alarm: timedelta | None
    anniversary: Anniversary | None
    title: str
    """The anniversary's, or empty."""

    @classmethod
    def parse(cls, kinds: str, parameters: Mapping[str, str], today: date) -> Self:
        """Read a request. An empty parameter means its default, and unknown ones are ignored."""
        chosen = parse_kinds(kinds)
        given = {name: text.strip() for name, text in parameters.items() if text.strip()}
        zone = parse_zone(given["tz"]) if "tz" in given else None
        calendar = Calendar.named(given.get("calendar", CalendarName.CHINA), zone)
        style = Style.parse(given.get("style", Style.ALL_DAY))
        alarm = read.alarm(given.get("alarm", "none"))
        anniversary = read.anniversary(given) if Kind.ANNIVERSARY in chosen else None
        title = read.title(given.get("title", "")) if anniversary else ""
        since = anniversary.since if anniversary else None
        first = read.whole_number(given, "from", today.year)
        last = read.whole_number(given, "to", today.year)
        spans = windows(chosen, calendar, first, last, today.year, since)
        if since is not None and last is not None and since > last:
            raise InputError(
                f"The anniversary begins in {since}, after the feed's last year, {last}: "
                "raise to, or leave it out."
            )
        check_size(spans, alarm is not None, title)
        return cls(
            windows=spans,
            calendar=calendar,
            zone=zone or calendar.zone,
            language=parse_language(given.get("lang", Language.EN)),
            style=style if KINDS_WITH_TIMES.intersection(chosen) else Style.ALL_DAY,
            alarm=alarm,
            anniversary=anniversary,
            title=title,
        )

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(window.kind for window in self.windows)

    @property
    def years(self) -> range:
        """The Gregorian years of the kind that reaches furthest."""
        return max((window.years for window in self.windows), key=len)
