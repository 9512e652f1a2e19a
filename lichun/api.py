"""The functions of `import lichun`. They compute in this process, for just the years asked."""

from datetime import date, datetime
from typing import Any

import numpy as np

from lichun.calendars import ingresses, lunar_dates, terms
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.lunisolar import HOME_ZONES, Calendar
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import SolarTerm
from lichun.choices import CalendarName
from lichun.civil import check_years, to_seconds
from lichun.errors import InputError, quoted
from lichun.pillars.arguments import When, births_from
from lichun.pillars.blocks import cast_all
from lichun.pillars.kernel import Charts
from lichun.pillars.single import Chart, single_chart
from lichun.sky import events
from lichun.sky.solver import MAX_STEPS, TOLERANCE_S
from lichun.texts import text
from lichun.zones.zone import ZoneLike, parse_zone

_CHINA = HOME_ZONES[CalendarName.CHINA]


def solar_terms(first: int, last: int | None = None, tz: ZoneLike = _CHINA) -> list[SolarTerm]:
    """The 24 terms of each Gregorian year from `first` to `last`, as seen in `tz`."""
    years = check_years(first, first if last is None else last)
    return terms.terms_of_years(COMPUTED, years, parse_zone(tz))


def solar_longitude(moment: datetime, model: str = "de440") -> float:
    """The Sun's apparent geocentric longitude, in degrees, at an aware datetime."""
    _check_moment(moment)
    return events.sun_degrees(np.array([to_seconds(moment)]), events.Model.parse(model)).item()


def ingress(
    year: int,
    longitude: float,
    tz: ZoneLike = _CHINA,
    *,
    model: str = "de440",
    tolerance_s: float = TOLERANCE_S,
    max_steps: int = MAX_STEPS,
) -> Instant:
    """The first time, from January 1 of `year` in `tz`, that the Sun reaches a longitude."""
    check_years(year, year)
    crossings = ingresses.crossings(
        [year], longitude, parse_zone(tz), events.Model.parse(model), tolerance_s, max_steps
    )
    return next(crossing for crossing in crossings if crossing.date.year >= year)


def term_at(moment: datetime, tz: ZoneLike = _CHINA) -> SolarTerm:
    """The term in force at an aware datetime."""
    _check_moment(moment)
    return terms.terms_around(COMPUTED, moment, parse_zone(tz))[0]


def lunar_months(
    first: int, last: int | None = None, calendar: str = "china", tz: ZoneLike | None = None
) -> list[LunarMonth]:
    """The months of the lunar years from `first` to `last`. Only `local` needs `tz`."""
    chosen = Calendar.named(calendar, tz)
    return COMPUTED.months(chosen, chosen.check_years(first, first if last is None else last))


def to_lunar(day: date, calendar: str = "china", tz: ZoneLike | None = None) -> LunarDate:
    """The lunar date of a Gregorian date; of a datetime, that of its wall-clock date."""
    if not isinstance(day, date):
        raise InputError(
            text(
                "calendars.no_date",
                "{value} is no date: give a date or a datetime.",
                value=quoted(day),
            )
        )
    if isinstance(day, datetime):
        day = day.date()
    return lunar_dates.lunar_date(COMPUTED, Calendar.named(calendar, tz), day)


def from_lunar(
    year: int,
    month: int,
    day: int,
    leap: bool = False,
    calendar: str = "china",
    tz: ZoneLike | None = None,
) -> date:
    """The Gregorian date of a lunar date."""
    lunar = LunarDate(year, month, day, leap)
    return lunar_dates.gregorian_date(COMPUTED, Calendar.named(calendar, tz), lunar)


def chart(
    born: When,
    tz: ZoneLike | None = None,
    *,
    place: str | None = None,
    longitude: float | str | None = None,
    sex: str | None = None,
    lunar: bool = False,
    leap: bool = False,
    time_basis: str | None = None,
    late_zi: str | None = None,
    calendar: str | None = None,
) -> Chart:
    """One chart. `born` is the wall clock in `tz`, unless it carries an offset of its own.

    `place` gives the zone and the longitude, unless `tz` or `longitude` does.
    """
    birth, refused = births_from(
        [born],
        tz,
        place=place,
        longitude=longitude,
        sex=sex,
        lunar=lunar,
        leap=leap,
        time_basis=time_basis,
        late_zi=late_zi,
        calendar=calendar,
    )
    if place and refused and refused[0].field == "place":
        from lichun.places import find_place

        # Its own error has the candidates.
        find_place(str(place))
    return single_chart(birth, refused, COMPUTED)


def charts(born: Any, tz: Any = None, **options: Any) -> Charts:
    """Many charts, as arrays. Takes the options of `chart`: one value for all, or one for each.

    `born` is fastest as a `datetime64` array of wall-clock times. The arrays of a large result
    share one piece of memory: copy one to keep it without the others.
    """
    return cast_all(*births_from(born, tz, **options), COMPUTED)


def _check_moment(moment: datetime) -> None:
    if not isinstance(moment, datetime):
        raise InputError(
            text(
                "calendars.no_moment",
                "{value} is no moment: give a datetime with a time zone.",
                value=quoted(moment),
            )
        )
    check_years(moment.year, moment.year)
