"""Terms, months and dates as plain records: the JSON of both the command line and the HTTP API."""

from dataclasses import asdict
from typing import cast

# Pydantic, which describes these in OpenAPI, needs this TypedDict before Python 3.12.
from typing_extensions import TypedDict

from lichun.calendars.cycle import BRANCH_ELEMENTS, Pillar
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import SolarTerm
from lichun.civil import utc_text
from lichun.locales.names import Names


class InstantRecord(TypedDict):
    utc: str
    local: str
    uncertain: bool


class IngressRecord(InstantRecord):
    """`key` and `name` are null unless the longitude is a term's."""

    year: int
    key: str | None
    longitude: float
    name: str | None


class TermRecord(InstantRecord):
    year: int
    key: str
    longitude: int
    name: str
    pinyin: str | None
    number: int
    kind: str
    polarity: str
    solar_month: int
    branch: str
    element: str
    season: str
    sign: str
    sign_element: str


class LunarNames(TypedDict):
    name: str
    year_name: str
    month_name: str
    year_title: str


class MonthRecord(LunarNames):
    year: int
    month: int
    leap: bool
    start: str
    days: int
    uncertain: bool
    days_uncertain: bool


class LunarDateRecord(LunarNames):
    year: int
    month: int
    leap: bool
    day: int
    uncertain: bool


def instant_record(instant: Instant) -> InstantRecord:
    return {
        "utc": utc_text(instant.utc),
        "local": instant.local.isoformat(),
        "uncertain": instant.uncertain,
    }


def term_record(term: SolarTerm, names: Names) -> TermRecord:
    return {
        "year": term.year,
        "key": term.key,
        "longitude": term.longitude,
        "name": names.term(term.index),
        **instant_record(term),
        "pinyin": names.term_readings[term.index] if names.term_readings else None,
        "number": term.number,
        "kind": "principal" if term.is_principal else "sectional",
        "polarity": names.polarities[not term.is_principal],
        "solar_month": term.solar_month,
        "branch": names.branches[term.branch],
        "element": names.elements[BRANCH_ELEMENTS[term.branch]],
        "season": names.seasons[term.season],
        "sign": names.signs[term.sign],
        "sign_element": names.sign_elements[term.sign % 4],
    }


def month_record(month: LunarMonth, names: Names) -> MonthRecord:
    return {
        "year": month.year,
        "month": month.month,
        "leap": month.leap,
        "start": month.start.isoformat(),
        "days": month.days,
        "uncertain": month.uncertain,
        "days_uncertain": month.days_uncertain,
        **_lunar_names(LunarDate.in_month(month, 1), names.month(month.month, month.leap), names),
    }


def lunar_date_record(lunar: LunarDate, names: Names) -> LunarDateRecord:
    name = names.month_day(lunar.month, lunar.day, lunar.leap)
    return cast(LunarDateRecord, {**asdict(lunar), **_lunar_names(lunar, name, names)})


def _lunar_names(lunar: LunarDate, name: str, names: Names) -> LunarNames:
    return {
        "name": name,
        "year_name": str(Pillar(lunar.year_cycle)),
        "month_name": str(Pillar(lunar.month_cycle)),
        "year_title": names.year(lunar.year_cycle),
    }
