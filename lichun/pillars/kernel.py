"""Four Pillars on arrays: a search in the term instants, then integer arithmetic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from lichun.arrays import Bools, Edges, Floats, Ints, remainder
from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.cycle import DAY_ZERO
from lichun.calendars.stacked_months import stacked_months
from lichun.choices import UNSET, LateZiSchool, Sex, TimeBasis
from lichun.civil import DAY_S, FIRST_YEAR, HOUR_S, floor_days
from lichun.errors import Refusal
from lichun.parsing.precision import Precision
from lichun.pillars.births import Births, or_else
from lichun.pillars.calendar_choice import calendar_codes, calendars_of
from lichun.pillars.clocks import chosen_basis, clocks_of, mean_offset_s, solar_offset_s
from lichun.pillars.old_clocks import clock_warnings, on_own_mean_time
from lichun.pillars.screening import distinct_years, screen
from lichun.pillars.warnings import Doubt
from lichun.sky.equation_of_time import equation_of_time_s

if TYPE_CHECKING:
    from lichun.places import Place

DOUBLE_HOUR_S = 2 * HOUR_S

_NEAR_TERM_S = 120
NEAR_HOUR_S = 60
_FAR_LONGITUDE_S = 4 * HOUR_S
_LUCK_YEAR_S = 3 * DAY_S


@dataclass(frozen=True)
class Charts:
    """One entry a birth. Times are seconds since 1970, and options are `Choice.code`s.

    Pillars are positions in the cycle of sixty: `PILLAR_NAMES[charts.day_pillar]` spells them.
    """

    born_s: Ints
    solar_s: Floats
    """The clock that decided day and hour; NaN without a time of birth."""
    year_pillar: Ints
    month_pillar: Ints
    day_pillar: Ints
    hour_pillar: Ints
    """-1 without a time of birth."""
    is_late_zi: Bools
    time_basis: Ints
    late_zi: Ints
    calendar: Ints
    lunar_year: Ints
    """0, like the month and the day, outside the calendar's years."""
    lunar_month: Ints
    lunar_leap: Bools
    lunar_day: Ints
    luck_direction: Ints
    """1 forward, -1 backward, 0 without a sex."""
    luck_start_age: Floats
    warnings: Ints
    """Bits of `Doubt`."""
    clock_offset_s: Ints
    standard_offset_s: Ints
    equation_s: Floats
    """The equation of time that was applied."""
    place: Ints = field(default_factory=lambda: np.array(UNSET, np.int32))
    """What the birthplace was understood as: an index into `places`, or -1."""
    places: Sequence["Place"] = ()

    def __len__(self) -> int:
        return len(self.born_s)


def cast(
    births: Births, almanac: Almanac, refused: Mapping[int, Refusal] | None = None
) -> tuple[Charts, dict[int, Refusal]]:
    """The charts of the births that have one, in order, and the others' refusals by position.

    `refused` holds the births that were already found unreadable.
    """
    births, days, refusals = screen(births, almanac, refused or {})
    return _cast(births, days, almanac), refusals


def solar_months(almanac: Almanac, years: list[int]) -> tuple[Floats, Ints]:
    """When each solar month of these years opens, and its count from the 寅 month of 4 CE."""
    counts = (np.array(years)[:, None] - 4) * 12 + np.arange(-1, 11)
    return almanac.terms_s(years)[::2].copy(), counts.ravel()


def year_and_month(count: Ints) -> tuple[Ints, Ints]:
    return (count // 12 % 60).astype(np.int8), ((count + 2) % 60).astype(np.int8)


def day_and_hour(solar_s: Floats, school: Ints) -> tuple[Ints, Ints, Bools]:
    """The day and hour pillars on a solar clock, and whether it is in the late 子 hour."""
    hours = np.floor(solar_s / HOUR_S).astype(np.int32) - DAY_ZERO * 24
    is_late = remainder(hours, 24) == 23
    day = hours // 24 + (is_late & (school == LateZiSchool.NEXT_DAY.code))
    double_hours = (hours + 1) // 2
    double_hours[is_late & (school == LateZiSchool.SAME_DAY.code)] -= 12
    return remainder(day, 60).astype(np.int8), remainder(double_hours, 60).astype(np.int8), is_late


@lru_cache(maxsize=2)
def _months_to_search(
    almanac: Almanac, years: tuple[int, ...]
) -> tuple[Floats, Edges, tuple[Ints, Ints]]:
    """The blocks of one array ask for the same."""
    opens_s, counts = solar_months(almanac, list(years))
    return opens_s, Edges(opens_s), year_and_month(counts)


def _cast(births: Births, days: Ints, almanac: Almanac) -> Charts:
    exact = births.precision == Precision.EXACT.value
    named = births.precision == Precision.NAMED_HOUR.value
    no_time = births.precision == Precision.NO_TIME.value
    # The last months of a lunar year lie in the next Gregorian one.
    years = distinct_years(np.append(births.year, births.year[births.lunar] + 1))
    term_years = with_neighbours(years or [FIRST_YEAR])

    clocks = clocks_of(births.zones, term_years[0], term_years[-1])
    written_s = days * DAY_S + births.second
    written_s[no_time] = days[no_time] * DAY_S + 12 * HOUR_S
    read = clocks.read(births.zone, written_s, births.offset_s)
    mean_s = mean_offset_s(births.longitude, read.clock_offset_s)
    far_longitude = np.abs(mean_s - read.clock_offset_s) > _FAR_LONGITUDE_S
    read, mean_s = on_own_mean_time(read, births, mean_s)
    born_s, wall_s = read.instant_s, read.wall_s

    opens_s, edges, pillars = _months_to_search(almanac, tuple(term_years))
    place = edges.last_at_or_before(born_s)
    year_pillar, month_pillar = (of_months.take(place) for of_months in pillars)
    since_s, until_s = born_s - opens_s.take(place), opens_s[1:].take(place) - born_s

    basis = chosen_basis(births.time_basis, births.longitude)
    basis[~exact] = TimeBasis.CLOCK.code
    equation_s = np.zeros(len(births))
    if (apparent := basis == TimeBasis.APPARENT.code).any():
        instants_s = born_s[apparent].astype(np.float64)
        equation_s[apparent] = equation_of_time_s(instants_s, almanac.terms_s(term_years))
    solar_s = born_s + solar_offset_s(basis, read.clock_offset_s, read.standard_offset_s, mean_s)
    solar_s += equation_s
    school = or_else(births.late_zi, LateZiSchool.NEXT_DAY.code)
    day_pillar, hour_pillar, is_late_zi = day_and_hour(solar_s, school)

    calendar, _ = calendar_codes(births)
    calendars, which = calendars_of(births, calendar)
    lunar_years = sorted({*years, *(year - 1 for year in years)})
    months = stacked_months(almanac, tuple(calendars), tuple(lunar_years))
    wall_days = wall_s // DAY_S
    lunar_year, lunar_month, lunar_day, lunar_leap, uncertain = months.lunar_dates(which, wall_days)

    forward = (remainder(year_pillar, 2) == 0) == (births.sex == Sex.MALE.code)
    has_sex = births.sex != UNSET

    near_term = np.minimum(since_s, until_s) <= _NEAR_TERM_S
    if named.any():
        # A double hour reaches an hour from its middle; "late 子", at 23:30, half as far.
        reach_s = HOUR_S - births.second[named] % HOUR_S
        near_term[named] = np.minimum(since_s, until_s)[named] <= reach_s
    if no_time.any():
        term_s = opens_s[place + (until_s < since_s)][no_time]
        zone = births.zone[no_time]
        term_wall_s = term_s + read.clock_offset_s[no_time]
        term_wall_s += clocks.offset_s(zone, term_s) - clocks.offset_s(zone, born_s[no_time] * 1.0)
        near_term[no_time] = floor_days(term_wall_s) == wall_days[no_time]
    hours = (solar_s - HOUR_S) / DOUBLE_HOUR_S
    near_edge = np.abs(hours - np.round(hours)) * DOUBLE_HOUR_S <= NEAR_HOUR_S + 1e-4
    doubts = {
        Doubt.NO_TIME: no_time,
        Doubt.NAMED_HOUR: named,
        Doubt.NEAR_TERM: near_term,
        Doubt.NEAR_HOUR: near_edge & (solar_s != wall_s),
        Doubt.REPEATED_TIME: read.repeated & exact,
        Doubt.SKIPPED_TIME: read.skipped & exact,
        Doubt.FAR_LONGITUDE: far_longitude,
        Doubt.OTHER_OFFSET: read.other_offset,
        Doubt.UNCERTAIN_DATE: uncertain,
    }
    warnings = births.warnings.astype(np.int32)
    for doubt, rows in doubts.items():
        if rows.any():
            warnings[rows] |= doubt.value
    doubted, bits = clock_warnings(read, births)
    warnings[doubted] |= bits
    solar_s[no_time], hour_pillar[no_time] = np.nan, UNSET
    # Multiplying by the flags is faster than choosing by them, which the processor cannot predict.
    luck_age = (until_s * forward + since_s * ~forward) / _LUCK_YEAR_S
    luck_age[~has_sex] = np.nan
    return Charts(
        born_s=born_s,
        solar_s=solar_s,
        year_pillar=year_pillar,
        month_pillar=month_pillar,
        day_pillar=day_pillar,
        hour_pillar=hour_pillar,
        is_late_zi=is_late_zi,
        time_basis=basis,
        late_zi=school,
        calendar=calendar,
        lunar_year=lunar_year,
        lunar_month=lunar_month,
        lunar_leap=lunar_leap,
        lunar_day=lunar_day,
        luck_direction=(forward.astype(np.int8) * 2 - 1) * has_sex,
        luck_start_age=luck_age,
        warnings=warnings,
        clock_offset_s=read.clock_offset_s,
        standard_offset_s=read.standard_offset_s,
        equation_s=equation_s,
        place=births.place,
        places=births.places,
    )
