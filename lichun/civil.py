"""Civil time as numbers: seconds and days since 1970-01-01, every day 86,400 s long."""

from datetime import UTC, date, datetime, timedelta, tzinfo
from math import floor

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.errors import InputError
from lichun.texts import text

HOUR_S = 3_600
DAY_S = 86_400
TROPICAL_YEAR_DAYS = 365.2422
EPOCH_JD = 2_440_587.5
FIRST_YEAR = 1600
LAST_YEAR = 2600

_SUPPORTED = text("calendars.supported_years", "the supported years")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def check_years(
    first: int,
    last: int,
    lowest: int = FIRST_YEAR,
    highest: int = LAST_YEAR,
    what: str = _SUPPORTED,
) -> range:
    """Return the years from `first` to `last`, or refuse them."""
    for year in (first, last):
        if not lowest <= year <= highest:
            raise InputError(
                text(
                    "calendars.year_outside",
                    "The year {year} is outside {what}: use {lowest} to {highest}.",
                    year=year,
                    what=what,
                    lowest=lowest,
                    highest=highest,
                )
            )
    if first > last:
        raise InputError(
            text(
                "calendars.years_reversed",
                "The first year, {first}, is after the last, {last}: swap them.",
                first=first,
                last=last,
            )
        )
    return range(first, last + 1)


def day_number(day: date) -> int:
    return day.toordinal() - _EPOCH.toordinal()


def to_date(day: int) -> date:
    return date.fromordinal(int(day) + _EPOCH.toordinal())


def to_seconds(moment: datetime) -> float:
    if moment.utcoffset() is None:
        raise InputError(
            text(
                "calendars.naive",
                "The datetime has no time zone: give it a tzinfo, such as datetime.UTC.",
            )
        )
    return (moment - _EPOCH).total_seconds()


def to_datetime(seconds: float, zone: tzinfo = UTC) -> datetime:
    """The instant as it is shown: to the nearest second."""
    return (_EPOCH + timedelta(seconds=floor(seconds + 0.5))).astimezone(zone)


def utc_text(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat().replace("+00:00", "Z")


def floor_days(seconds: Floats | Ints) -> Ints:
    return np.floor(seconds / DAY_S).astype(np.int64)


def new_year_s(year: int) -> int:
    return day_number(date(year, 1, 1)) * DAY_S


def years_of(seconds: Floats | Ints) -> Ints:
    """The Gregorian year of each instant."""
    return floor_days(seconds).astype("M8[D]").astype("M8[Y]").astype(np.int64) + 1970


def to_julian_date(moment: datetime) -> float:
    """The Julian date of an aware datetime, on the civil time scale."""
    return EPOCH_JD + to_seconds(moment) / DAY_S


def from_julian_date(julian_date: float) -> datetime:
    """The UTC datetime of a Julian date, to the millisecond, which is all a float holds of it."""
    try:
        return _EPOCH + timedelta(milliseconds=round((julian_date - EPOCH_JD) * DAY_S * 1000))
    except (OverflowError, ValueError):
        raise InputError(
            text(
                "calendars.far_julian_date",
                "The Julian date {value} is outside the years 1 to 9999: check its digits.",
                value=julian_date,
            )
        ) from None
