"""What a visitor has chosen, read from the query that the page's forms send."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time

from starlette.datastructures import QueryParams

from feeds import Kind, Style
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.civil import check_years
from lichun.errors import InputError, quoted
from lichun.locales.catalogues import translate
from lichun.zones.zone import Zone
from service import questions
from service.web.pages.wording import Wording

_FIRST_KINDS = [Kind.TERMS, Kind.MONTHS, Kind.FESTIVALS]
_FEED_DEFAULTS = {"calendar": "china", "lang": "en", "style": "all-day", "alarm": "none"}
_ANNIVERSARY_FIELDS = ("month", "day", "title", "since", "leap")


@dataclass(frozen=True)
class Visit:
    """Values stay as they were typed, so that a form can show one that is refused."""

    words: Wording
    query: QueryParams

    def field(self, name: str) -> str:
        defaults: dict[str, str] = {
            "calendar": self.words.language.usual_calendar,
            "feed_lang": self.words.language,
            "style": Style.ALL_DAY,
            "alarm": "none",
        }
        return self.query.get(name, "").strip() or defaults.get(name, "")

    def translated(self, english: str) -> str:
        return translate(english, self.words.language)

    @property
    def kinds(self) -> list[str]:
        # A form sends nothing for unticked boxes, but it always sends its style.
        return self.query.getlist("kinds") or ([] if "style" in self.query else [*_FIRST_KINDS])

    def place(self) -> tuple[Calendar, Zone]:
        return questions.place(self.field("calendar"), self.field("tz") or None)

    def moment(self) -> datetime:
        """Now in the visitor's zone, or noon on the day that `date` picks."""
        zone, text = self.place()[1].tzinfo, self.field("date")
        if not text:
            return datetime.now(UTC).astimezone(zone)
        try:
            day = date.fromisoformat(text)
        except ValueError:
            raise InputError(f"Cannot read the date {quoted(text)}: write 2025-07-30.") from None
        check_years(day.year, day.year)
        return datetime.combine(day, time(12), zone)

    def feed_parameters(self) -> dict[str, str]:
        """Those that differ from the feed's defaults."""
        calendar, zone = self.place()
        given = {"calendar": calendar.name.value, "lang": self.field("feed_lang")}
        is_yearly = Kind.ANNIVERSARY in self.kinds
        # A viewer's zone does not move an anniversary, so its address is better without one.
        if calendar.name is CalendarName.LOCAL or (zone != calendar.zone and not is_yearly):
            given["tz"] = zone.name
        more = _ANNIVERSARY_FIELDS if is_yearly else ("style",)
        given |= {name: self.field(name) for name in (*more, "alarm")}
        return {name: text for name, text in given.items() if text != _FEED_DEFAULTS.get(name, "")}
