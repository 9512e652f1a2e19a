"""The questions that both the command line and the HTTP API answer, with their defaults."""

from datetime import UTC, datetime

from typing_extensions import TypedDict

import lichun
from lichun.calendars.almanac import COMPUTED, TERM_LONGITUDES
from lichun.calendars.cycle import Pillar
from lichun.calendars.ingresses import crossings
from lichun.calendars.lunar_dates import lunar_date
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import TERM_KEYS, terms_around, terms_of_years
from lichun.choices import CalendarName
from lichun.civil import check_years, to_julian_date, utc_text
from lichun.errors import InputError
from lichun.locales.names import Names
from lichun.pillars.arguments import read_when
from lichun.texts import text
from lichun.zones.zone import Zone, parse_zone
from service import calendar_records as records
from service.calendar_records import IngressRecord, LunarDateRecord, MonthRecord, TermRecord


class DateRecord(TypedDict):
    date: str
    local: str
    utc: str
    tz: str
    calendar: str
    julian_date: float
    sun_longitude: float
    term: TermRecord
    days_since: int
    next_term: TermRecord
    lunar: LunarDateRecord | None
    day_name: str
    warnings: str


def place(calendar: str | None, tz: str | None) -> tuple[Calendar, Zone]:
    """China's calendar unless another is named, seen from its home zone unless another is."""
    chosen = Calendar.named(calendar or CalendarName.CHINA, tz)
    return chosen, parse_zone(tz) if tz else chosen.zone


def terms(first: int, last: int, zone: Zone, names: Names) -> list[TermRecord]:
    found = terms_of_years(COMPUTED, check_years(first, last), zone)
    return [records.term_record(term, names) for term in found]


def ingresses(
    first: int, last: int, longitude: float, zone: Zone, names: Names
) -> list[IngressRecord]:
    years = check_years(first, last)
    found = crossings(years, longitude, zone)
    index = next(
        (n for n, degrees in enumerate(TERM_LONGITUDES) if degrees == longitude % 360), None
    )
    return [
        {
            "year": crossing.date.year,
            "key": None if index is None else TERM_KEYS[index],
            "longitude": longitude % 360,
            "name": None if index is None else names.term(index),
            **records.instant_record(crossing),
        }
        for crossing in found
        if crossing.date.year in years
    ]


def months(first: int, last: int, calendar: Calendar, names: Names) -> list[MonthRecord]:
    found = COMPUTED.months(calendar, calendar.check_years(first, last))
    return [records.month_record(month, names) for month in found]


def day(
    when: str | None, tz: str | None, calendar: str | None, lunar: bool, leap: bool, names: Names
) -> DateRecord:
    """Now, or the moment written. A date alone means its noon."""
    if when and when.lower() in ("now", "today"):
        when = None
    if (lunar or leap) and not when:
        raise InputError(
            text(
                "commands.no_lunar_date", "No lunar date was given: write one, such as 2025-08-15."
            )
        )
    if not tz and when and (offset_s := read_when(when)[1].offset_s) is not None:
        tz = Zone.fixed(offset_s).name
    zone = place(calendar, tz)[1]
    if not (tz or calendar) and when and (hint := read_when(when)[0].calendar_hint):
        zone = Calendar.named(hint).zone
    # A chart reads a wall clock and a lunar date, and chooses a calendar, by the same rules.
    moment = when or datetime.now(UTC).astimezone(zone.tzinfo)
    chart = lichun.chart(moment, zone, lunar=lunar, leap=leap, calendar=calendar)
    chosen = Calendar.named(chart.calendar, zone)
    today = chart.wall_clock.date()
    lunar_today = lunar_date(COMPUTED, chosen, today) if calendar else chart.lunar_date
    term, next_term = terms_around(COMPUTED, chart.wall_clock, zone)
    about_clocks = {"repeated_time", "skipped_time", "zone_history", "other_offset"}
    about_clocks |= {"two_clocks", "summer_time", "other_calendar"}
    return {
        "date": today.isoformat(),
        "local": chart.wall_clock.isoformat(),
        "utc": utc_text(chart.born_utc),
        "tz": zone.name,
        "calendar": chosen.name,
        "julian_date": round(to_julian_date(chart.born_utc), 6),
        "sun_longitude": round(lichun.solar_longitude(chart.wall_clock), 6),
        "term": records.term_record(term, names),
        "days_since": (today - term.date).days,
        "next_term": records.term_record(next_term, names),
        "lunar": records.lunar_date_record(lunar_today, names) if lunar_today else None,
        "day_name": str(Pillar.of_day(today)),
        "warnings": " ".join(code for code in chart.warnings if code in about_clocks),
    }
