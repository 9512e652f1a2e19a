"""Which births can have a chart, in which calendar, and on which day each falls."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars import gregorian
from lichun.calendars.almanac import Almanac
from lichun.calendars.lunar_dates import LunarDate, gregorian_date
from lichun.calendars.lunisolar import HOME_ZONES, Calendar
from lichun.calendars.month_table import month_table
from lichun.choices import UNSET, CalendarName, TimeBasis
from lichun.civil import LAST_YEAR
from lichun.errors import InputError, Refusal
from lichun.parsing.precision import Precision
from lichun.pillars.births import Births
from lichun.pillars.clocks import needs_longitude
from lichun.zones.zone import Zone


def calendar_codes(births: Births) -> Ints:
    homes = [Calendar.at_home_in(zone).name.code for zone in births.zones]
    default = np.array([*homes, CalendarName.CHINA.code], np.int8)[births.zone]
    return np.where(births.calendar == UNSET, default, births.calendar).astype(np.int8)


def by_calendar(births: Births, codes: Ints, among: Bools) -> Iterator[tuple[Calendar, Ints]]:
    """Each calendar in use, with the positions of its births."""
    for name in HOME_ZONES:
        if len(rows := np.flatnonzero(among & (codes == name.code))):
            yield Calendar.named(name), rows
    local = np.flatnonzero(among & (codes == CalendarName.LOCAL.code))
    unzoned = local[births.zone[local] == UNSET]
    for place in set(births.zone[local].tolist()) - {UNSET}:
        yield Calendar(CalendarName.LOCAL, births.zones[place]), local[births.zone[local] == place]
    for offset_s in set(births.offset_s[unzoned].tolist()):
        rows = unzoned[births.offset_s[unzoned] == offset_s]
        yield Calendar(CalendarName.LOCAL, Zone.fixed(int(offset_s))), rows


def distinct_years(years: Ints) -> list[int]:
    return np.flatnonzero(np.bincount(np.clip(years, 0, LAST_YEAR + 2))).tolist()


def screen(
    births: Births, almanac: Almanac, refused: Mapping[int, Refusal]
) -> tuple[Ints, Bools, dict[int, Refusal]]:
    """Each birth's day number, whether it is fit for a chart, and why not."""
    refusals = dict(refused)
    fit = np.ones(len(births), bool)
    fit[list(refused)] = False

    def refuse(rows: Bools, field: str, cause: Callable[[int], str]) -> None:
        for row in np.flatnonzero(rows & fit).tolist():
            refusals[row] = Refusal(field, cause(row))
            fit[row] = False

    def written(row: int) -> tuple[int, int, int]:
        return int(births.year[row]), int(births.month[row]), int(births.day[row])

    days, exists = gregorian.day_numbers(births.year, births.month, births.day)
    refuse(~exists & ~births.lunar, "date", lambda row: _why(gregorian.checked_date, *written(row)))
    refuse(
        (births.zone == UNSET) & np.isnan(births.offset_s),
        "tz",
        lambda _: "The birth has no time zone: give a tz, such as Asia/Shanghai, or use --tz.",
    )
    refuse(
        np.abs(births.longitude) > 180,
        "longitude",
        lambda row: (
            f"The longitude {births.longitude[row]:g} is out of range: "
            "use degrees from -180 (west) to 180 (east)."
        ),
    )
    refuse(
        births.leap & ~births.lunar,
        "leap",
        lambda _: "Only a lunar date has a leap month: mark the date as lunar, or clear leap.",
    )
    refuse(
        needs_longitude(births.time_basis)
        & np.isnan(births.longitude)
        & (births.precision == Precision.EXACT),
        "longitude",
        lambda row: (
            f"The time basis {TimeBasis.from_code(births.time_basis[row])} needs a longitude: "
            "give one, or use the basis standard."
        ),
    )
    if births.lunar.any():
        for calendar, rows in by_calendar(births, calendar_codes(births), fit & births.lunar):
            table = month_table(almanac, calendar, tuple(distinct_years(births.year[rows])))
            days[rows], exists = table.day_numbers(
                births.year[rows], births.month[rows], births.leap[rows], births.day[rows]
            )
            for row in rows[~exists].tolist():
                lunar = LunarDate(*written(row), leap=bool(births.leap[row]))
                refusals[row] = Refusal("date", _why(gregorian_date, almanac, calendar, lunar))
                fit[row] = False
    return days, fit, refusals


def _why(convert: Callable[..., object], *date: object) -> str:
    """The words in which the one-date conversion refuses what the array form refused."""
    try:
        convert(*date)
    except InputError as error:
        return str(error)
    raise AssertionError("The two conversions disagree on whether a date exists.")
