"""What a kind's module makes its events from."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from typing import Any

from feeds.event import Event, Title
from feeds.wording import Wording
from lichun.calendars.almanac import Almanac
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.choices import CalendarName
from lichun.locales.languages import Language
from lichun.zones.zone import Zone


class Source:
    def __init__(
        self,
        kind: str,
        own: Any,
        almanac: Almanac,
        calendar: Calendar,
        zone: Zone,
        language: Language,
        is_timed: bool,
    ) -> None:
        self.kind = kind
        self.own = own
        """What the kind's `read` made of its own parameters."""
        self.almanac = almanac
        self.calendar = calendar
        self.zone = zone
        """The viewer's."""
        self.language = language
        self.is_timed = is_timed
        self.words = Wording(language, calendar)
        self.scope = _scope(calendar)

    def uid(self, what: str) -> str:
        """Apps match events by UID across refreshes, so no kind may ever change its form.

        `what` says what the event is. It holds no computed date, so that a correction moves the
        event rather than replacing it, and nothing of how the event is shown.
        """
        return f"{what}@{self.scope}.lichun"

    def event(
        self,
        uid: str,
        title: str,
        lines: Sequence[str],
        day: date,
        uncertain: bool,
        *,
        instant: datetime | None = None,
        says: tuple[str, ...] = (),
        instead: tuple[Title, ...] = (),
    ) -> Event:
        """`instant`, in the viewer's zone, is used only by a timed feed."""
        if uncertain:
            title = self.words.doubted(title, True)
            lines = [*lines, self.words.say("uncertain")]
            instead = tuple(t._replace(text=self.words.doubted(t.text, True)) for t in instead)
        shown_at = instant if self.is_timed else None
        day = shown_at.date() if shown_at else day
        fields = (uid, self.kind, title, "\n".join(lines), day, shown_at, uncertain, says, instead)
        return tuple.__new__(Event, fields)  # In half the time of `Event(*fields)`.

    def lunar_months(self, years: range) -> list[LunarMonth]:
        """Those that may have a day in these years: a year opens in the lunar year before."""
        return self.almanac.months(self.calendar, range(years.start - 1, years.stop))

    def lunar_days(self, years: range) -> Iterator[tuple[date, LunarDate]]:
        for month in self.lunar_months(years):
            for number in range(1, month.days + 1):
                day = month.start + timedelta(number - 1)
                if day.year in years:
                    yield day, LunarDate.in_month(month, number)


def month_key(month: LunarMonth | LunarDate) -> str:
    """A lunar month's part of a UID."""
    return f"{month.year}-{month.month:02}{'-leap' if month.leap else ''}"


def _scope(calendar: Calendar) -> str:
    if calendar.name is not CalendarName.LOCAL:
        return calendar.name
    # Apps that sync over CalDAV may use a UID as a file name.
    return f"{calendar.zone.name.replace('/', '.').replace(':', '')}.local"
