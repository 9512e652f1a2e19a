"""The one path from what was said of births to `Births`.

`lichun.chart`, `lichun.charts` and a job's rows each fill in `Statements`. Every rule about what
those words mean together is here, so that all three give the same chart or the same refusal.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.choices import UNSET, CalendarName, Choice, LateZiSchool, TimeBasis
from lichun.errors import Refusal
from lichun.parsing.dates import Reckoning
from lichun.parsing.precision import Precision
from lichun.parsing.when import doubtful_reckoning
from lichun.pillars import words
from lichun.pillars.births import Births
from lichun.pillars.whereabouts import Whereabouts, locate
from lichun.pillars.word_columns import NO_WORDS, Faults, Words
from lichun.texts import text
from lichun.zones.zone import Zone, parse_zone, same_clock

__all__ = ["Fallbacks", "Statements", "Words", "births_of"]


@dataclass(frozen=True)
class Statements:
    """Dates, times and longitudes as numbers, with the meanings of `Births`; the rest as text."""

    year: Ints
    month: Ints
    day: Ints
    reckoning: Ints
    """What the date's own text says of its calendar."""
    leap_written: Bools
    second: Ints
    precision: Ints
    offset_s: Floats
    date_text: Callable[[int], str]
    """The date at a position, as it was written."""
    longitude: Floats = field(default_factory=lambda: np.array(np.nan))
    calendar_hint: Ints = field(default_factory=lambda: np.array(UNSET, np.int8))
    warnings: Ints = field(default_factory=lambda: np.array(0, np.int32))
    tz: Words = NO_WORDS
    place: Words = NO_WORDS
    sex: Words = NO_WORDS
    lunar: Words = NO_WORDS
    solar: Words = NO_WORDS
    leap: Words = NO_WORDS
    calendar: Words = NO_WORDS
    time_basis: Words = NO_WORDS
    late_zi: Words = NO_WORDS


@dataclass(frozen=True)
class Fallbacks:
    """What a job's options and a file's headers say, for births that do not say it themselves."""

    tz: str | None = None
    stated_zone: str | None = None
    """The zone in a header such as "Time (UTC)"."""
    lunar: bool = False
    calendar_hint: CalendarName | None = None
    time_basis: TimeBasis | None = None
    late_zi: LateZiSchool | None = None
    calendar: CalendarName | None = None


def births_of(
    said: Statements,
    fallbacks: Fallbacks | None = None,
    refused: Mapping[int, Refusal] | None = None,
) -> tuple[Births, dict[int, Refusal]]:
    """A birth at every position, and the first fault of those that mean nothing.

    `refused` holds the faults that the caller has already found.
    """
    size, fallbacks = len(said.year), fallbacks or Fallbacks()
    faults = Faults(size, refused or {})

    def each(values: Any) -> Any:
        return np.broadcast_to(values, size)

    where, offset_s = _where(said, fallbacks, faults)
    sex = faults.codes(said.sex, "sex", words.sex)
    calendar = faults.codes(said.calendar, "calendar", words.calendar)
    lunar, leap = _lunar_and_leap(said, calendar, fallbacks.lunar, faults)
    time_basis = faults.codes(said.time_basis, "time_basis", words.choice, TimeBasis)
    late_zi = faults.codes(said.late_zi, "late_zi", words.choice, LateZiSchool)
    hint = said.calendar_hint
    for column in (said.lunar, said.solar, said.calendar, said.leap):
        hint = np.where(hint == UNSET, faults.codes(column, "lunar", words.calendar_hint), hint)
    births = Births(
        year=said.year,
        month=said.month,
        day=said.day,
        lunar=each(lunar),
        leap=each(leap),
        second=each(said.second),
        precision=each(said.precision),
        offset_s=each(offset_s),
        zone=each(where.zone),
        zones=where.zones,
        longitude=each(where.longitude),
        sex=each(sex),
        time_basis=each(_or(time_basis, fallbacks.time_basis)),
        late_zi=each(_or(late_zi, fallbacks.late_zi)),
        calendar=each(_or(np.where(calendar >= words.SOLAR, UNSET, calendar), fallbacks.calendar)),
        place=where.place,
        places=where.places,
        warnings=said.warnings | where.warnings,
        calendar_hint=_or(hint, fallbacks.calendar_hint),
    )
    return births, dict(sorted(faults.refusals.items()))


def _or(codes: Ints, fallback: Choice | None) -> Ints:
    return codes if fallback is None else np.where(codes == UNSET, fallback.code, codes)


def _where(said: Statements, fallbacks: Fallbacks, faults: Faults) -> tuple[Whereabouts, Floats]:
    """With the offsets that are left to decide instants."""
    exact, offset_s = said.precision == Precision.EXACT.value, said.offset_s
    stated = parse_zone(fallbacks.stated_zone) if fallbacks.stated_zone else None
    if stated and stated.fixed_s is not None:
        # "Time (UTC)" gives the clock that was read, and the zone is still the birthplace's.
        offset_s = np.where(np.isnan(offset_s) & exact, stated.fixed_s, offset_s)
    has_offset = ~np.isnan(offset_s)
    fallback = parse_zone(fallbacks.tz) if fallbacks.tz else stated
    longitude = np.broadcast_to(said.longitude, len(said.year))
    where = locate(said.tz, said.place, longitude, fallback, has_offset, faults)
    if stated and stated.fixed_s is None:
        others = [n for n, zone in enumerate(where.zones) if _contradicts(zone, stated)]
        cause = text(
            "births.two_zones",
            "The header puts the time in {zone} but the zone is another: keep one.",
            zone=stated.name,
        )
        faults.refuse(np.isin(where.zone, others) & ~has_offset & exact, "tz", cause)
    if has_offset.any():
        # The Z of a date that was saved as T00:00:00Z says nothing about the place.
        offset_s = np.where(exact | (where.zone == UNSET), offset_s, np.nan)
    return where, offset_s


def _contradicts(zone: Zone, stated: Zone) -> bool:
    return zone.fixed_s is None and not same_clock(zone, stated)


def _lunar_and_leap(
    said: Statements, calendar: Ints, lunar_unless_said: bool, faults: Faults
) -> tuple[Bools, Bools]:
    """A birth's own words override the header, and they must agree with each other."""
    lunar = said.reckoning == Reckoning.LUNAR.value
    solar = said.reckoning == Reckoning.SOLAR.value
    leap = said.leap_written
    for marks in (
        faults.codes(said.lunar, "lunar", words.lunar),
        faults.codes(said.solar, "lunar", words.solar),
        calendar,
    ):
        lunar, solar = lunar | (marks >= words.LUNAR), solar | (marks == words.SOLAR)
        leap = leap | (marks == words.LUNAR_LEAP)
    cause = text(
        "births.lunar_and_gregorian",
        "The date is marked as both lunar and Gregorian: keep one of the marks.",
    )
    faults.refuse(lunar & solar, "lunar", cause)
    if lunar_unless_said:
        lunar = lunar | ~solar
    doubtful = (said.reckoning == Reckoning.DOUBTFUL.value) & ~lunar & ~solar
    faults.refuse(doubtful, "date", lambda row: doubtful_reckoning(said.date_text(row)))
    flag = faults.codes(said.leap, "leap", words.leap)
    cause = text(
        "births.leap_and_plain",
        "The month is marked as both leap and plain: keep one of the marks.",
    )
    faults.refuse(leap & (flag == 0), "leap", cause)
    return lunar, leap | (flag == 1)
