"""/api/almanac. Like the rest of the open API, it computes in this process."""

from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from lichun.calendars.day_marks.records import AlmanacDay, day_almanac, read_date
from lichun.errors import InputError
from lichun.texts import text
from service import questions
from service.web.calendar_routes import Question
from service.web.state import Shared

router = APIRouter(prefix="/api", tags=["Calendars and charts"])

MAX_DAYS = 400
"""Enough for any Gregorian or lunar year."""


class Days(Question):
    first: str | None = Field(None, alias="from", description="YYYY-MM-DD. Default: today in `tz`.")
    last: str | None = Field(None, alias="to", description="The last day. Default: `from`.")


@router.get("/almanac")
async def almanac(query: Annotated[Days, Query()], state: Shared) -> list[AlmanacDay]:
    """What a wall calendar shows beside each date. These are customs, and promise no luck."""
    calendar, zone = questions.place(query.calendar, query.tz)
    first = read_date(query.first or datetime.now(zone.tzinfo))
    last = read_date(query.last or first)
    if (last - first).days >= MAX_DAYS:
        raise InputError(
            text(
                "almanac.too_many_days",
                "One request covers at most {days} days: narrow from and to.",
                days=MAX_DAYS,
            )
        )
    return await state.gate.run(lambda: day_almanac(first, last, calendar.name, zone, query.lang))
