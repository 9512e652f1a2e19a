"""Which births can have a chart, and on which day each falls."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars import gregorian
from lichun.calendars.almanac import Almanac
from lichun.calendars.lunar_dates import LunarDate, gregorian_date
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.stacked_months import StackedMonths
from lichun.calendars.traditions import TRADITIONS
from lichun.choices import UNSET, TimeBasis
from lichun.civil import LAST_YEAR
from lichun.errors import InputError, Refusal
from lichun.parsing.precision import Precision
from lichun.pillars.births import Births
from lichun.pillars.calendar_choice import calendar_codes, calendars_of
from lichun.pillars.clocks import needs_longitude
from lichun.pillars.warnings import Doubt
from lichun.pillars.word_columns import Faults
from lichun.texts import text


def distinct_years(years: Ints) -> list[int]:
    if len(years) and not 0 <= years.min() <= years.max() <= LAST_YEAR + 2:
        years = np.clip(years, 0, LAST_YEAR + 2)
    return np.flatnonzero(np.bincount(years)).tolist()


def screen(
    births: Births, almanac: Almanac, refused: Mapping[int, Refusal]
) -> tuple[Births, Ints, dict[int, Refusal]]:
    """The births that are fit for a chart, their day numbers, and the others' refusals."""
    faults = Faults(len(births), refused)
    days, exists = gregorian.day_numbers(births.year, births.month, births.day)
    faults.refuse(
        ~exists & ~births.lunar,
        "date",
        lambda row: _why(gregorian.checked_date, *_written(births, row)),
    )
    faults.refuse(
        (births.zone == UNSET) & np.isnan(births.offset_s),
        "tz",
        text(
            "births.no_zone",
            "The birth has no time zone: give a tz, such as Asia/Shanghai, or use --tz.",
        ),
    )
    faults.refuse(
        np.abs(births.longitude) > 180,
        "longitude",
        lambda row: text(
            "births.far_longitude",
            "The longitude {degrees} is out of range: use degrees from -180 (west) to 180 (east).",
            degrees=f"{births.longitude[row]:g}",
        ),
    )
    faults.refuse(
        births.leap & ~births.lunar,
        "leap",
        text(
            "births.leap_not_lunar",
            "Only a lunar date has a leap month: mark the date as lunar, or clear leap.",
        ),
    )
    faults.refuse(
        needs_longitude(births.time_basis)
        & np.isnan(births.longitude)
        & (births.precision == Precision.EXACT.value),
        "longitude",
        lambda row: no_longitude(TimeBasis.from_code(births.time_basis[row])),
    )
    if births.lunar.any():
        rows = np.flatnonzero(births.lunar & _fit(births, faults))
        days[rows], differs, causes = _lunar_days(births.take(rows), almanac)
        faults.refusals |= {int(rows[n]): Refusal("date", cause) for n, cause in causes.items()}
        warnings = births.warnings.astype(np.int32)
        warnings[rows[differs]] |= Doubt.OTHER_CALENDAR.value
        births = replace(births, warnings=warnings)
    if faults.refusals:
        fit = _fit(births, faults)
        births, days = births.take(fit), days[fit]
    return births, days, faults.refusals


def no_longitude(basis: TimeBasis) -> str:
    return text(
        "births.no_longitude",
        "The time basis {basis} needs a longitude: give one, or use the basis standard.",
        basis=basis.value,
    )


def _fit(births: Births, faults: Faults) -> Bools:
    fit = np.ones(len(births), bool)
    fit[list(faults.refusals)] = False
    return fit


def _lunar_days(births: Births, almanac: Almanac) -> tuple[Ints, Bools, dict[int, str]]:
    """Day numbers; where the calendar is a guess that matters; and why a date does not exist."""
    codes, by_default = calendar_codes(births)
    calendars, which = calendars_of(births, codes)
    rivals = [Calendar.named(name) for name in TRADITIONS] if by_default.any() else []
    months = StackedMonths(almanac, calendars + rivals, distinct_years(births.year))
    date = births.year, births.month, births.leap, births.day
    days, exists = months.day_numbers(which, *date)
    differs = np.zeros(len(births), bool)
    for rival in range(len(calendars), len(calendars) + len(rivals)):
        other_days, other_exists = months.day_numbers(np.array(rival), *date)
        differs |= by_default & other_exists & (other_days != days)
    causes = {}
    for row in np.flatnonzero(~exists).tolist():
        lunar = LunarDate(*_written(births, row), leap=bool(births.leap[row]))
        causes[row] = _why(gregorian_date, almanac, calendars[which[row]], lunar)
    return days, differs, causes


def _written(births: Births, row: int) -> tuple[int, int, int]:
    return int(births.year[row]), int(births.month[row]), int(births.day[row])


def _why(convert: Callable[..., object], *date: object) -> str:
    """The words in which the one-date conversion refuses what the array form refused."""
    try:
        convert(*date)
    except InputError as error:
        return error.text
    raise AssertionError("The two conversions disagree on whether a date exists.")
