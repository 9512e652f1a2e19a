"""What a visitor has chosen, read from the query that the page's forms send."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import QueryParams

from feeds import Kind, Style
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.civil import check_years
from lichun.errors import InputError, quoted
from lichun.locales.catalogues import translate
from lichun.texts import text
from lichun.zones.zone import Zone
from service import questions
from service.web.languages import choose_language
from service.web.pages.wording import Wording, wording

_FIRST_KINDS = [Kind.TERMS, Kind.MONTHS, Kind.FESTIVALS]
_FEED_DEFAULTS = {"calendar": "china", "lang": "en", "style": "all-day", "alarm": "none"}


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
        asked = [kind for joined in self.query.getlist("kinds") for kind in joined.split("-")]
        return asked or ([] if "style" in self.query else [*_FIRST_KINDS])

    def place(self) -> tuple[Calendar, Zone]:
        return questions.place(self.field("calendar"), self.field("tz") or None)

    def moment(self) -> datetime:
        """Now in the visitor's zone, or noon on the day that `date` picks."""
        zone, typed = self.place()[1].tzinfo, self.field("date")
        if not typed:
            return datetime.now(UTC).astimezone(zone)
        try:
            day = date.fromisoformat(typed)
        except ValueError:
            message = text(
                "subscribe_page.unread_date",
                "Cannot read the date {value}: write 2025-07-30.",
                value=quoted(typed),
            )
            raise InputError(message) from None
        check_years(day.year, day.year)
        return datetime.combine(day, time(12), zone)

    def feed_parameters(self, kinds: Sequence[Kind]) -> dict[str, str]:
        """Those that bear on these kinds, and differ from the feed's defaults."""
        calendar, zone = self.place()
        given = {"calendar": calendar.name.value, "lang": self.field("feed_lang")}
        # Only an instant is dated by the viewer's zone: other addresses are better without one.
        has_times = any(kind.declared.has_times for kind in kinds)
        if calendar.name is CalendarName.LOCAL or (zone != calendar.zone and has_times):
            given["tz"] = zone.name
        own = [each for kind in kinds for each in kind.declared.parameters if not each.repeats]
        names = [*(each.name for each in own), *["style"] * has_times, "alarm", "name"]
        given |= {name: self.field(name) for name in names}
        defaults = _FEED_DEFAULTS | {each.name: next(iter(each.choices), "") for each in own}
        return {name: v for name, v in given.items() if v not in ("", defaults.get(name))}


async def _visit(request: Request) -> Visit:
    asked, accepted = request.query_params.get("lang"), request.headers.get("accept-language")
    return Visit(wording(choose_language(asked or "", accepted or "")), request.query_params)


Visiting = Annotated[Visit, Depends(_visit)]
