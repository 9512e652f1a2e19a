"""A whole chart as a plain record: the JSON of both the command line and the HTTP API."""

from dataclasses import asdict
from datetime import date, timedelta
from typing import Any

from typing_extensions import TypedDict

from lichun.calendars.cycle import ten_god
from lichun.civil import utc_text
from lichun.locales.names import Names
from lichun.pillars.alternatives import Alternative
from lichun.pillars.chart import Chart
from lichun.pillars.details import element_counts
from lichun.pillars.reading.names import reading_names
from service.calendar_records import LunarDateRecord, TermRecord, lunar_date_record, term_record
from service.pillar_records import (
    HiddenStemRecord,
    PeriodRecord,
    PillarRecord,
    RelationRecord,
    YearRecord,
    hidden_stem_record,
    period_record,
    pillar_record,
    relation_record,
    year_record,
)


class LuckRecord(PeriodRecord):
    """`start_year` goes with `start_age`, and may differ from `start_date`'s near New Year."""

    start_age: float
    start_year: int
    start_date: str
    daeun_number: int


class AlternativeRecord(TypedDict):
    """`cause` is a warning's code or `late_zi`. `pillars` has only those that differ."""

    cause: str
    choice: str
    choice_name: str
    pillars: dict[str, str]


class StrengthRecord(TypedDict):
    element: str
    key: str
    name: str


class RulingRecord(HiddenStemRecord):
    days_into_month: float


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
    solar_year: int
    relations: list[RelationRecord]
    ruling_stem: RulingRecord
    seasonal_strength: dict[str, StrengthRecord]
    conception_pillar: str
    life_palace: str | None
    body_palace: str | None
    luck_start_date: str | None
    daeun_number: int | None
    minor_luck: list[YearRecord]
    alternatives: list[AlternativeRecord]


class MatchRecord(TypedDict):
    """`day_stems` gives the ten god that the other's day stem is to each person."""

    first: ChartRecord
    second: ChartRecord
    relations: list[RelationRecord]
    day_stems: dict[str, str]


def chart_record(chart: Chart, names: Names) -> ChartRecord:
    lunar: dict[str, Any] = asdict(chart.lunar_date) if chart.lunar_date else {}
    natal, words, start = chart.pillars, reading_names(names.language), chart.luck_start_date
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
            position: pillar_record(natal, position, pillar, names)
            for position, pillar in natal.items()
        },
        "luck_pillars": _luck_records(chart, names),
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
        "solar_year": chart.solar_year,
        "relations": [relation_record(relation, words) for relation in chart.relations],
        "ruling_stem": {
            **hidden_stem_record(chart.ruling_stem, chart.day_pillar.stem, names),
            "days_into_month": round(chart.days_into_month, 3),
        },
        "seasonal_strength": {
            element: {"element": name, "key": state, "name": words.strengths[state]}
            for name, (element, state) in zip(
                names.elements, chart.seasonal_strength.items(), strict=True
            )
        },
        "conception_pillar": str(chart.conception_pillar),
        "life_palace": str(chart.life_palace) if chart.life_palace else None,
        "body_palace": str(chart.body_palace) if chart.body_palace else None,
        "luck_start_date": start.isoformat() if start else None,
        "daeun_number": chart.daeun_number,
        "minor_luck": [
            year_record(natal, year, chart.solar_year, names) for year in chart.minor_luck
        ],
        "alternatives": [_alternative_record(other, names) for other in chart.alternatives],
    }


def match_record(first: Chart, second: Chart, names: Names) -> MatchRecord:
    words = reading_names(names.language)
    one, other = first.day_pillar.stem, second.day_pillar.stem
    return {
        "first": chart_record(first, names),
        "second": chart_record(second, names),
        "relations": [relation_record(found, words) for found in first.relations_with(second)],
        "day_stems": {
            "first": names.ten_gods[ten_god(one, other)],
            "second": names.ten_gods[ten_god(other, one)],
        },
    }


def _luck_records(chart: Chart, names: Names) -> list[LuckRecord]:
    start, number = chart.luck_start_date, chart.daeun_number
    if not (start and number):
        return []
    return [
        {
            **period_record(chart.pillars, decade, names),
            "start_age": luck.start_age,
            "start_year": luck.start_year,
            "start_date": _years_later(start, 10 * n).isoformat(),
            "daeun_number": number + 10 * n,
        }
        for n, (luck, decade) in enumerate(zip(chart.luck_pillars, chart.decade_luck, strict=True))
    ]


def _years_later(day: date, years: int) -> date:
    """February 29 runs over into March."""
    return date(day.year + years, day.month, 1) + timedelta(day.day - 1)


def _alternative_record(other: Alternative, names: Names) -> AlternativeRecord:
    choices = reading_names(names.language).choices | names.late_zi_schools | names.calendars
    return {
        "cause": other.cause,
        "choice": other.choice,
        "choice_name": choices.get(other.choice, other.choice),
        "pillars": {position: str(pillar) for position, pillar in other.pillars.items()},
    }
