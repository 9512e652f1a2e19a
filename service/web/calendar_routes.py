"""The open API. It computes in this process, so it answers with the database down."""

from datetime import UTC, datetime
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

import lichun
from lichun.choices import CalendarName, LateZiSchool, TimeBasis
from lichun.errors import InputError
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.details import POSITIONS
from lichun.pillars.spelling import parse_pillar
from lichun.texts import text
from lichun.zones.zone import parse_zone
from service import questions, reading_questions
from service.calendar_records import IngressRecord, MonthRecord, TermRecord
from service.pillar_records import YearlyLuckRecord
from service.questions import DateRecord
from service.records import ChartRecord, MatchRecord, chart_record
from service.web.state import Shared

router = APIRouter(prefix="/api", tags=["Calendars and charts"])

MAX_YEARS = 250

_Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]


class Question(BaseModel):
    # A misspelt field must not pass for its default.
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, str_max_length=200)

    tz: str | None = Field(None, description="An IANA name or an offset.")
    calendar: str | None = Field(None, description=f"{CalendarName.listed()}.")
    lang: str = Field("en", description=f"{Language.listed()}.")


class Years(Question):
    year: int | None = Field(None, description="One year; the same as `from` alone.")
    first: int | None = Field(None, alias="from", description="Default: this year.")
    last: int | None = Field(None, alias="to", description="Default: `from`.")

    def span(self) -> tuple[int, int]:
        first = next(y for y in (self.first, self.year, datetime.now(UTC).year) if y is not None)
        last = first if self.last is None else self.last
        if last - first >= MAX_YEARS:
            raise InputError(
                text(
                    "commands.too_many_years",
                    "One request covers at most {years} years: narrow from and to.",
                    years=MAX_YEARS,
                )
            )
        return first, last


class TermYears(Years):
    longitude: float | None = Field(None, description="Only when the Sun reaches this longitude.")


class LunarQuestion(Question):
    lunar: bool = Field(False, description="The date is a lunar date.")
    leap: bool = Field(False, description="It is in a leap month.")


class Day(LunarQuestion):
    when: str | None = Field(None, description="Default: now. A date alone means its noon.")


class Birth(LunarQuestion):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"born": "1990-05-12 14:30", "tz": "Asia/Shanghai"}]}
    )

    born: str = Field(description="The wall clock at birth, or a date alone.")
    place: str | None = Field(None, description="The birthplace; tz and longitude outrank it.")
    longitude: _Number | str | None = Field(None, description="Degrees; west is negative.")
    sex: str | None = Field(None, description="male or female, for luck pillars.")
    time_basis: str | None = Field(None, description=f"{TimeBasis.listed()}.")
    late_zi: str | None = Field(None, description=f"{LateZiSchool.listed()}.")


class Couple(BaseModel):
    model_config = Question.model_config

    first: Birth
    second: Birth
    lang: str = Field("en", description=f"{Language.listed()}.")


class LuckYears(BaseModel):
    model_config = Question.model_config

    pillars: str = Field(description="The natal pillars.", examples=["庚午 辛巳 丁丑 丁未"])
    first: int = Field(alias="from", description="The first year.")
    last: int | None = Field(None, alias="to", description="Default: `from`.")
    solar_year: int | None = Field(None, description="The chart's, for the nominal age.")
    tz: str = Field("Asia/Shanghai", description="The zone in which the starts are shown.")
    lang: str = Field("en", description=f"{Language.listed()}.")


@router.get("/terms")
async def terms(
    query: Annotated[TermYears, Query()], state: Shared
) -> list[TermRecord] | list[IngressRecord]:
    """The 24 solar terms of Gregorian years, or one ingress a year."""
    (first, last), words = query.span(), names(query.lang)
    zone, degrees = questions.place(query.calendar, query.tz)[1], query.longitude
    if degrees is None:
        return await state.gate.run(lambda: questions.terms(first, last, zone, words))
    return await state.gate.run(lambda: questions.ingresses(first, last, degrees, zone, words))


@router.get("/months")
async def months(query: Annotated[Years, Query()], state: Shared) -> list[MonthRecord]:
    """The months of lunar years."""
    calendar, _ = questions.place(query.calendar, query.tz)
    first, last = query.span()
    return await state.gate.run(lambda: questions.months(first, last, calendar, names(query.lang)))


@router.get("/date")
async def date(query: Annotated[Day, Query()], state: Shared) -> DateRecord:
    """The solar term and lunar date of a moment; or, with `lunar`, the Gregorian date."""
    arguments = (query.when, query.tz, query.calendar, query.lunar, query.leap, names(query.lang))
    return await state.gate.run(lambda: questions.day(*arguments))


@router.post("/chart")
async def chart(birth: Birth, state: Shared) -> ChartRecord:
    """One birth's Four Pillars, with the working. Nothing is stored or logged."""
    words, arguments = names(birth.lang), birth.model_dump(exclude={"lang"})
    return await state.gate.run(lambda: chart_record(lichun.chart(**arguments), words))


@router.post("/chart/luck")
async def luck(query: LuckYears, state: Shared) -> list[YearlyLuckRecord]:
    """Yearly luck, read against a chart's pillars. A single year comes with its months."""
    written = query.pillars.split()
    if len(written) not in (3, 4):
        raise InputError(
            text(
                "reading.pillar_count",
                "Give the year, month and day pillars, and the hour's if known, between spaces.",
            )
        )
    span = query.first, query.first if query.last is None else query.last

    def years() -> list[YearlyLuckRecord]:
        natal = dict(zip(POSITIONS, map(parse_pillar, written), strict=False))
        zone, words = parse_zone(query.tz), names(query.lang)
        return reading_questions.luck_years(natal, query.solar_year, span, zone, words)

    return await state.gate.run(years)


@router.post("/chart/match")
async def match(couple: Couple, state: Shared) -> MatchRecord:
    """Two people's charts, and the relations between them. Nothing is stored or logged."""
    first, second = (birth.model_dump(exclude={"lang"}) for birth in (couple.first, couple.second))
    return await state.gate.run(lambda: reading_questions.match(first, second, names(couple.lang)))
