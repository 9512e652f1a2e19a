"""/calendar: a month to look at. With a feed's options, it shows that feed's events."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from starlette.datastructures import QueryParams

from feeds import FeedOptions, Kind
from feeds.kinds import COMBINABLE
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.leaf import leaf
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.notes import NOTES, notes_on
from lichun.calendars.day_marks.records import read_date
from lichun.calendars.lunar_dates import lunar_date
from lichun.choices import CalendarName
from lichun.errors import InputError
from lichun.locales.catalogues import translate
from service.web.languages import choose_language
from service.web.pages.month import Month
from service.web.pages.rendering import render
from service.web.pages.visit import Visit
from service.web.pages.wording import wording
from service.web.state import Shared

router = APIRouter(include_in_schema=False)

_USUAL_KINDS = (Kind.TERMS, Kind.FESTIVALS, Kind.SEASONS)
# The page's form has these. It passes any others on unseen.
_FORM_FIELDS = ("date", "calendar", "tz", "kinds", "fasts")


@dataclass(frozen=True)
class Choices:
    """The page's query. Its links keep all of it, but for what each one changes."""

    visit: Visit

    @property
    def kinds(self) -> list[str]:
        """Repeated, or joined as in a feed's address. With any, the page is a preview."""
        joined = "-".join(self.visit.query.getlist("kinds"))
        return [kind for kind in joined.lower().replace(" ", "").split("-") if kind]

    @property
    def unseen(self) -> list[tuple[str, str]]:
        return [pair for pair in self.visit.query.multi_items() if pair[0] not in _FORM_FIELDS]

    def query(self, **changes: object) -> str:
        """A change to None leaves a parameter out."""
        kept = [(k, v) for k, v in self.visit.query.multi_items() if v and k not in changes]
        return urlencode([*kept, *((k, v) for k, v in changes.items() if v is not None)])

    def subscription(self) -> str:
        """The subscribe page's query for the same feed."""
        rest = self.query(kinds=None, date=None, calendar=self.visit.field("calendar"))
        return f"{urlencode([('kinds', kind) for kind in self.kinds])}&{rest}"

    def feed(self) -> FeedOptions:
        field = self.visit.field
        query = self.query(calendar=field("calendar"), lang=field("feed_lang"))
        kinds = "-".join(self.kinds or _USUAL_KINDS)
        return FeedOptions.parse(kinds, QueryParams(query), date.today())


@router.get("/calendar")
async def calendar_page(request: Request, state: Shared) -> Response:
    asked, accepted = request.query_params.get("lang"), request.headers.get("accept-language")
    visit = Visit(wording(choose_language(asked or "", accepted or "")), request.query_params)
    return await state.gate.run(lambda: _page(Choices(visit)))


def _page(choices: Choices) -> Response:
    """A refused choice gives the page too, with the message beside the form that can mend it."""
    visit = choices.visit
    values: dict[str, Any] = {"month": None, "refusal": ""}
    try:
        values |= _month(choices)
    except InputError as error:
        values["refusal"] = visit.translated(error.text)
    return render(
        "calendar.html",
        visit.words,
        400 if values["refusal"] else 200,
        visit=visit,
        choices=choices,
        combinable=COMBINABLE,
        fasts=Kind.FASTS.declared.parameters[0],
        **values,
    )


def _month(choices: Choices) -> dict[str, Any]:
    feed, language = choices.feed(), choices.visit.words.language
    names, today = mark_names(language), datetime.now(feed.zone.tzinfo).date()
    day = read_date(choices.visit.field("date") or today)
    # This refuses a day that the calendar lacks.
    lunar_date(COMPUTED, feed.calendar, day)
    month = Month.around(day, feed, names)
    notes = [NOTES["customs"], *notes_on(feed.calendar.name, day)]
    lucky = {
        CalendarName.JAPAN: ("taian", "ichiryu-manbai", "tensha"),
        CalendarName.KOREA: ("son-eomneun-nal",),
    }.get(feed.calendar.name, ("yellow_path",))
    return {
        "feed": feed,
        "month": month,
        "day": day,
        "today": today,
        "lines": leaf(month.cells[day].marks, names),
        "lucky": names.joined(map(names.lucky, lucky)),
        "borrowed": translate(NOTES["by_chinas_rules"], language),
        "notes": [translate(note, language) for note in notes],
    }
