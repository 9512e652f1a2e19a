"""All that decides a feed's bytes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Self

from feeds.declaration import Parameter
from feeds.kinds import ALONE, COMBINABLE, Kind, parse_kinds
from feeds.query import Parameters, Query, read_alarm, read_name, whole_number
from feeds.size import Span, check_size, fitted
from feeds.source import Source
from feeds.style import Style
from feeds.window import Window, windows
from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.locales.languages import Language, parse_language
from lichun.zones.zone import Zone, parse_zone

KINDS_HELP = f"Any of {', '.join(COMBINABLE)}, joined by -; or {' or '.join(ALONE)}."
_TIMED = ", ".join(kind for kind in Kind if kind.declared.has_times)
_AHEAD = ", ".join(f"{kind} {kind.declared.years_ahead}" for kind in Kind)

PARAMETERS = (
    Parameter("calendar", f"One of {', '.join(CalendarName)}. Default: china."),
    Parameter("tz", "The viewer's zone. Default: the calendar's home zone."),
    Parameter("lang", f"One of {', '.join(Language)}. Default: en."),
    Parameter("style", f"all-day (default), or timed for {_TIMED}."),
    Parameter("from", "The first Gregorian year. Default: last year."),
    Parameter("to", f"The last. Default, in years ahead: {_AHEAD}."),
    Parameter("alarm", "A reminder's lead, such as 1d or 2h."),
    Parameter("name", "The calendar's name in the app."),
    *(
        Parameter(own.name, f"For {kind}: {own.help}", own.repeats)
        for kind in Kind
        for own in kind.declared.parameters
    ),
)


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
    name: str
    """As given, or empty."""
    span: Span | None
    """The days kept of those years, where all of them would be too large for a default."""
    edits: int = 0
    edited: datetime | None = None
    """How often and when a saved list was changed: some apps take only a newer event."""

    @classmethod
    def parse(cls, kinds: str, parameters: Parameters, today: date) -> Self:
        """Read a request. An empty parameter means its default, and unknown ones are ignored."""
        query = Query(parameters)
        return cls.of(
            {kind: kind.declared.read(query) for kind in parse_kinds(kinds)}, query, today
        )

    @classmethod
    def of(cls, kinds: Mapping[Kind, Hashable], query: Query, today: date) -> Self:
        """From kinds whose own parameters have been read."""
        zone = parse_zone(query["tz"]) if "tz" in query else None
        calendar = Calendar.named(query.get("calendar", CalendarName.CHINA), zone)
        style = Style.parse(query.get("style", Style.ALL_DAY))
        alarm = read_alarm(query.get("alarm", "none"))
        first, last = (whole_number(query, end, today.year) for end in ("from", "to"))
        chosen, span = windows(kinds, calendar, first, last, today.year), None
        if first is None and last is None:
            chosen, span = fitted(chosen, alarm is not None, today)
        else:
            check_size(chosen, alarm is not None)
        return cls(
            windows=chosen,
            calendar=calendar,
            zone=zone or calendar.zone,
            language=parse_language(query.get("lang", Language.EN)),
            style=style if any(kind.declared.has_times for kind in kinds) else Style.ALL_DAY,
            alarm=alarm,
            name=read_name(query.get("name", "")),
            span=span,
        )

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(window.kind for window in self.windows)

    @property
    def years(self) -> range:
        """The Gregorian years of the kind that reaches furthest."""
        return max((window.years for window in self.windows), key=len)

    def source(self, window: Window, almanac: Almanac) -> Source:
        is_timed = self.style is Style.TIMED
        place = (self.calendar, self.zone, self.language)
        return Source(window.kind, window.own, almanac, *place, is_timed)
