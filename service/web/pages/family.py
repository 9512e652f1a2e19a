"""What the page's table of people asks of the server. Names and dates travel only in bodies."""

from dataclasses import asdict, replace
from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter
from pydantic import AfterValidator, BaseModel, Field
from starlette.datastructures import QueryParams

from feeds import FeedOptions, Kind, feed_name
from feeds.families.paste import read_paste
from feeds.families.people import Occasion, Person, check_count
from feeds.families.rows import Row
from feeds.families.titles import title_of
from feeds.query import Query, encodable
from feeds.wording import Wording
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.anniversaries import occurrences
from lichun.calendars.lunar_dates import LunarDate
from lichun.errors import InputError
from lichun.texts import text
from service.web.pages.addresses import Address
from service.web.pages.rendering import render
from service.web.pages.visit import Visit, Visiting
from service.web.site import Site
from service.web.state import Shared

router = APIRouter(prefix="/parts/family", include_in_schema=False)

Json = dict[str, Any]
Typed = Annotated[str, AfterValidator(encodable)]
"""A browser sends half of an emoji as it is, and no answer could hold that."""


class Table(BaseModel):
    rows: list[Row]
    name: Typed = ""
    secret: Annotated[str, Field(pattern="^[0-9a-f]*$")] = ""
    """Of the saved list that is open, if any."""


class Pasted(BaseModel):
    text: Typed
    order: str = ""
    reckoning: str = ""


@router.post("")
async def table_part(table: Table, visit: Visiting, site: Site, state: Shared) -> Json:
    return await state.gate.run(lambda: _checked(table, visit, site))


@router.post("/paste")
async def paste_part(pasted: Pasted, visit: Visiting, state: Shared) -> Json:
    paste = await state.gate.run(lambda: read_paste(pasted.text, pasted.order, pasted.reckoning))
    if question := paste.question:
        choices = {key: visit.translated(words) for key, words in question.choices.items()}
        message = visit.translated(question.message)
        return {"question": {"option": question.option, "message": message, "choices": choices}}
    rows = [asdict(replace(row, note=visit.translated(row.note))) for row in paste.rows]
    return {"rows": rows, "notice": visit.translated(paste.notice)}


@router.post("/address")
async def address_part(pasted: Pasted, visit: Visiting, state: Shared) -> Json:
    return await state.gate.run(lambda: _opened(pasted.text, visit))


def _opened(address: str, visit: Visit) -> Json:
    """The rows and the options in a family's address, or in an anniversary's."""
    path, _, query = address.strip().partition("?")
    kind = path.rpartition("/")[2].removesuffix(".ics")
    if kind not in (Kind.FAMILY, Kind.ANNIVERSARY):
        raise InputError(
            text(
                "subscribe_page.not_a_family",
                "That is not a family’s address: it should have family.ics in it.",
            )
        )
    parameters = QueryParams(query.partition("#")[0])
    options = FeedOptions.parse(kind, parameters, visit.moment().date())
    own: Any = options.windows[0].own
    people = own if kind == Kind.FAMILY else [Person(Occasion.OTHER, *own)]
    return {
        "rows": [asdict(Row.of(person)) for person in people],
        "name": options.name,
        "calendar": options.calendar.name,
        "tz": options.zone.name if parameters.get("tz") else "",
        "lang": options.language,
        "alarm": parameters.get("alarm", "").strip() or "none",
    }


def _checked(table: Table, visit: Visit, site: str) -> Json:
    """Each row's next date or its fault; and, once no row has a fault, the links."""
    check_count(len(table.rows))
    today = visit.moment().date()
    parameters = visit.feed_parameters([Kind.FAMILY]) | ({"name": table.name} if table.name else {})
    options = FeedOptions.of({Kind.FAMILY: ()}, Query(parameters), today)
    rows, people = [], []
    for row in table.rows:
        try:
            people.append(person := row.person(COMPUTED, options.calendar))
            rows.append({"person": str(person), **_next_day(person, options, visit, today)})
        except InputError as error:
            rows.append({"fault": encodable(visit.translated(error.text))})
    if table.secret:
        address = Address(site, f"feeds/lists/{table.secret}.ics", feed_name(options))
    elif people and len(people) == len(rows):
        written = {"person": [str(person) for person in people]}
        address = Address.of_feed(site, Kind.FAMILY, parameters | written, feed_name(options))
    else:
        return {"rows": rows, "links": ""}
    links = render("adding.html", visit.words, address=address, id="family")
    return {"rows": rows, "links": bytes(links.body).decode()}


def _next_day(person: Person, options: FeedOptions, visit: Visit, today: date) -> Json:
    yearly, words = person.yearly, visit.words
    first = max(today.year, yearly.since or 0)
    days = occurrences(COMPUTED, options.calendar, yearly, range(first, first + 3))
    found = next((each for each in days if each.day >= today), None)
    kept_on = LunarDate(first, yearly.month, yearly.day, yearly.prefer_leap)
    lunar = Wording(words.language, options.calendar).short_date(kept_on)
    if found is None:
        return {"date": "", "next": "", "about": lunar}
    title = title_of(person, found.count, Wording(options.language, options.calendar))
    shown = words.doubted(words.date(found.day), found.lunar.uncertain)
    return {"date": found.day.isoformat(), "next": shown, "about": f"{title} · {lunar}"}
