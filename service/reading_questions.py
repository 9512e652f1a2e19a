"""Years of luck and two people's charts, as both the command line and the HTTP API give them."""

from collections.abc import Mapping
from datetime import MAXYEAR, MINYEAR
from typing import Any

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.cycle import Pillar
from lichun.civil import check_years
from lichun.errors import InputError
from lichun.locales.names import Names
from lichun.pillars.reading.periods import monthly_luck, yearly_luck
from lichun.texts import text
from lichun.zones.zone import Zone
from service.pillar_records import YearlyLuckRecord, year_record
from service.records import MatchRecord, match_record

MAX_LUCK_YEARS = 120


def luck_years(
    natal: Mapping[str, Pillar],
    solar_year: int | None,
    span: tuple[int, int],
    zone: Zone,
    names: Names,
) -> list[YearlyLuckRecord]:
    """A single year comes with its months."""
    years = check_years(*span, MINYEAR, MAXYEAR)
    if len(years) > MAX_LUCK_YEARS:
        raise InputError(
            text(
                "reading.too_many_years",
                "Yearly luck covers at most {years} years at a time: narrow the range.",
                years=MAX_LUCK_YEARS,
            )
        )
    months = monthly_luck(natal, years[0], zone, COMPUTED) if len(years) == 1 else []
    return [
        {
            **year_record(natal, yearly_luck(natal, year, zone, COMPUTED), solar_year, names),
            "months": [year_record(natal, month, solar_year, names) for month in months],
        }
        for year in years
    ]


def match(first: Mapping[str, Any], second: Mapping[str, Any], names: Names) -> MatchRecord:
    """Each birth is the arguments of `lichun.chart`. A refusal says whose it is."""
    charts: list[lichun.Chart] = []
    try:
        for birth in (first, second):
            charts.append(lichun.chart(**birth))
    except InputError as error:
        error.args = (
            text("reading.of_second", "The second person: {cause}", cause=error.text)
            if charts
            else text("reading.of_first", "The first person: {cause}", cause=error.text),
        )
        raise
    return match_record(charts[0], charts[1], names)
