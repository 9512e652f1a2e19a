"""The marks of whole years as arrays, with an entry for each day that the calendar has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars.almanac import Almanac
from lichun.calendars.day_marks import cycles, special_days
from lichun.calendars.day_marks.seasons import SEASONS, spans
from lichun.calendars.day_marks.special_days import SPECIAL_DAYS
from lichun.calendars.day_marks.sun_dates import SunDates, sun_dates
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.month_table import MonthTable
from lichun.choices import CalendarName
from lichun.civil import day_number

Columns = dict[str, Ints | Bools]


@dataclass(frozen=True)
class MarkTable:
    """`special_days` and `seasons` have a bit for each key in `SPECIAL_DAYS` and `SEASONS`."""

    days: Ints
    marks: Columns
    doubts: Columns
    """Not zero where a mark is uncertain. For a mark with bits, the bits that are."""


def mark_table(almanac: Almanac, calendar: Calendar, years: range) -> MarkTable:
    """The years are Gregorian. The calendar has only part of its first and last."""
    months = MonthTable(almanac.months(calendar, range(years.start - 1, years.stop)))
    days = np.arange(day_number(date(years.start, 1, 1)), day_number(date(years.stop, 1, 1)))
    days = days[months.locate(days)[1] > 0]
    place, day = months.locate(days)
    month, length, is_doubtful = (
        months.month[place],
        months.days[place],
        months.is_uncertain(place, day),
    )

    marks, *others = (
        _by_sun(calendar.name, days, sun, years) for sun in sun_dates(almanac, calendar, years)
    )
    doubts: Columns = {
        name: (values ^ others[0][name]) | (values ^ others[1][name])
        for name, values in marks.items()
    }
    by_moon: Columns = {"lunar_day": day, **special_days.fasts(day, length)}
    if calendar.name is CalendarName.JAPAN:
        by_moon["rokuyo"] = special_days.rokuyo(month, day)
    if calendar.name is CalendarName.VIETNAM:
        by_moon["spirit"] = cycles.spirits(cycles.day_pillars(days), month + 1)
    marks |= by_moon | {"lunar_year": months.year[place], "lunar_month": month}
    marks["lunar_leap"] = months.leap[place]
    doubts |= dict.fromkeys(by_moon, is_doubtful)

    # These count back from the month's last day, so they are in doubt when that is.
    end_is_doubtful = months.is_uncertain(place, length)
    for name, days_before in (("fast_6", 2), ("fast_10", 3)):
        doubts[name] = is_doubtful | (end_is_doubtful & (day >= length - days_before))

    keys, lunar_days = SPECIAL_DAYS[calendar.name], special_days.by_lunar_date(month, day)
    marks["special_days"] = marks["special_days"] | _bits(keys, lunar_days, days)
    in_doubt = _bits(keys, dict.fromkeys(lunar_days, is_doubtful), days)
    doubts["special_days"] = doubts["special_days"] | in_doubt
    return MarkTable(days, marks, doubts)


def keys_of(bits: int, keys: Sequence[str]) -> tuple[str, ...]:
    return tuple(key for bit, key in enumerate(keys) if bits >> bit & 1) if bits else ()


def _by_sun(calendar: CalendarName, days: Ints, sun: SunDates, years: range) -> Columns:
    pillars, months = cycles.day_pillars(days), cycles.month_pillars(days, sun)
    pentads, pentad_begins = cycles.pentads(days, sun)
    return {
        "month_pillar": months,
        "officer": cycles.officers(pillars, months),
        "spirit": cycles.spirits(pillars, months),
        "star": cycles.stars(days, sun),
        "pentad": pentads,
        "pentad_begins": pentad_begins,
        "special_days": _bits(
            SPECIAL_DAYS[calendar], special_days.by_pillars(pillars, months), days
        ),
        "seasons": _seasons(calendar, days, sun, years),
    }


def _bits(keys: Sequence[str], flags: Mapping[str, Bools], days: Ints) -> Ints:
    bits = np.zeros_like(days)
    for bit, key in enumerate(keys):
        if key in flags:
            bits |= flags[key].astype(np.int64) << bit
    return bits


def _seasons(calendar: CalendarName, days: Ints, sun: SunDates, years: range) -> Ints:
    """Each span adds its bit on its first day, and takes it away after its last."""
    found = [
        span for year in range(years.start - 1, years.stop) for span in spans(calendar, sun, year)
    ]
    bit_of = {key: 1 << bit for bit, key in enumerate(SEASONS[calendar])}
    firsts, lengths, bits = np.array([(s.first, s.days, bit_of[s.key]) for s in found]).T
    edges = np.concatenate([firsts, firsts + lengths])
    order = np.argsort(edges)
    totals = np.append(0, np.concatenate([bits, -bits])[order].cumsum())
    return totals[np.searchsorted(edges[order], days, side="right")]
