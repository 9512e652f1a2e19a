"""Results as plain records: the JSON of both the command line and the HTTP API."""

from dataclasses import asdict
from typing import Any, cast

# Pydantic, which describes these in OpenAPI, needs this TypedDict before Python 3.12.
from typing_extensions import TypedDict

from lichun.calendars.cycle import BRANCH_ELEMENTS, Pillar
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import SolarTerm
from lichun.civil import utc_text
from lichun.locales.names import Names
from lichun.pillars.details import element_counts, pillar_details
from lichun.pillars.single import Chart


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


class PillarRecord(TypedDict):
    pillar: str
    stem: str
    branch: str
    stem_element: str
    branch_element: str
    ten_god: str
    hidden_stems: str
    hidden_gods: str
    stage: str
    nayin: str
    void: str


class LuckRecord(TypedDict):
    pillar: str
    start_age: float
    start_year: int


class WorkingRecord(TypedDict):
    tz: str
    wall_clock: str
    summer_time_s: int
    longitude: float | None
    equation_of_time_s: float
    term_before: TermRecord
    term_after: TermRecord


class ChartRecord(TypedDict):
    """The columns of a job's results, the details, and what the birthplace was understood as."""

    born_utc: str
    solar_clock: str | None
    year_pillar: str
    month_pillar: str
    day_pillar: str
    hour_pillar: str | None
    is_late_zi: bool
    time_basis: str
    late_zi: str
    calendar: str
    lunar_year: int | None
    lunar_month: int | None
    lunar_leap: bool | None
    lunar_day: int | None
    luck_direction: str | None
    luck_start_age: float | None
    warnings: str
    animal: str
    elements: dict[str, int]
    lunar_date: LunarDateRecord | None
    pillars: dict[str, PillarRecord]
    luck_pillars: list[LuckRecord]
    working: WorkingRecord
    place_name: str | None
    place_tz: str | None
    place_longitude: float | None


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


def chart_record(chart: Chart, names: Names) -> ChartRecord:
    lunar: dict[str, Any] = asdict(chart.lunar_date) if chart.lunar_date else {}
    return {
        "born_utc": utc_text(chart.born_utc),
        "solar_clock": chart.solar_clock.isoformat() if chart.solar_clock else None,
        "year_pillar": str(chart.year_pillar),
        "month_pillar": str(chart.month_pillar),
        "day_pillar": str(chart.day_pillar),
        "hour_pillar": str(chart.hour_pillar) if chart.hour_pillar else None,
        "is_late_zi": chart.is_late_zi,
        "time_basis": chart.time_basis,
        "late_zi": chart.late_zi,
        "calendar": chart.calendar,
        "lunar_year": lunar.get("year"),
        "lunar_month": lunar.get("month"),
        "lunar_leap": lunar.get("leap"),
        "lunar_day": lunar.get("day"),
        "luck_direction": chart.luck_direction,
        "luck_start_age": chart.luck_start_age,
        "warnings": " ".join(chart.warnings),
        "animal": names.animals[chart.year_pillar.branch],
        "elements": element_counts(chart.pillars.values()),
        "lunar_date": lunar_date_record(chart.lunar_date, names) if chart.lunar_date else None,
        "pillars": {
            position: _pillar_record(pillar, chart.day_pillar.stem, position == "day", names)
            for position, pillar in chart.pillars.items()
        },
        "luck_pillars": [
            {"pillar": str(luck.pillar), "start_age": luck.start_age, "start_year": luck.start_year}
            for luck in chart.luck_pillars
        ],
        "working": {
            "tz": chart.zone.name,
            "wall_clock": chart.wall_clock.isoformat(),
            "summer_time_s": int(chart.summer_time.total_seconds()),
            "longitude": chart.longitude,
            "equation_of_time_s": round(chart.equation_of_time_s, 1),
            "term_before": term_record(chart.term_before, names),
            "term_after": term_record(chart.term_after, names),
        },
        "place_name": chart.place.name if chart.place else None,
        "place_tz": chart.place.tz if chart.place else None,
        "place_longitude": chart.place.longitude if chart.place else None,
    }


def _lunar_names(lunar: LunarDate, name: str, names: Names) -> LunarNames:
    return {
        "name": name,
        "year_name": str(Pillar(lunar.year_cycle)),
        "month_name": str(Pillar(lunar.month_cycle)),
        "year_title": names.year(lunar.year_cycle),
    }


def _pillar_record(pillar: Pillar, day_stem: int, is_day: bool, names: Names) -> PillarRecord:
    stem_element, branch_element = pillar.elements
    record = {
        "pillar": str(pillar),
        "stem": names.stems[pillar.stem],
        "branch": names.branches[pillar.branch],
        "stem_element": names.elements[stem_element],
        "branch_element": names.elements[branch_element],
    }
    return cast(PillarRecord, record | asdict(pillar_details(pillar, day_stem, names, is_day)))
