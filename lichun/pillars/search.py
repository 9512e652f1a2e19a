"""From four pillars back to the spans of time that have them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lichun.arrays import Floats
from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.cycle import Pillar
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import month_cycle, year_cycle
from lichun.choices import UNSET, LateZiSchool, TimeBasis
from lichun.civil import DAY_S, HOUR_S, new_year_s
from lichun.errors import InputError
from lichun.pillars.clocks import chosen_basis, mean_offset_s, needs_longitude, solar_offset_s
from lichun.pillars.kernel import day_and_hour, solar_months, year_and_month
from lichun.pillars.screening import no_longitude
from lichun.sky.equation_of_time import equation_of_time_s
from lichun.texts import text
from lichun.zones.caveats import Caveat, with_caveats
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class Span:
    """From `start` up to, but not including, `end`, under each of these schools."""

    start: Instant
    end: Instant
    schools: tuple[LateZiSchool, ...]


def find_spans(
    almanac: Almanac,
    pillars: Sequence[Pillar],
    years: range,
    zone: Zone,
    longitude: float | None = None,
    time_basis: TimeBasis | None = None,
    schools: Sequence[LateZiSchool] = tuple(LateZiSchool),
) -> list[Span]:
    year, month, day, hour = pillars
    _check_stems(year, month, day, hour)
    degrees = np.array([np.nan if longitude is None else longitude])
    basis = chosen_basis(np.array([time_basis.code if time_basis else UNSET]), degrees)
    if longitude is None and needs_longitude(basis)[0]:
        raise InputError(no_longitude(TimeBasis.from_code(basis[0])))
    history, caveats = with_caveats(zone, zone.region, years[-1])
    era_ends_s = np.append(history.since_s[1:], np.inf)
    mean_s = mean_offset_s(degrees, history.clock_s)
    # Before standard time, the clock kept the mean time of the birthplace itself.
    own = ((caveats & Caveat.MEAN_TIME.value) != 0) & (longitude is not None)
    leads_s = solar_offset_s(basis, history.clock_s, history.standard_s, mean_s)
    leads_s = np.where(own, np.round(mean_s), leads_s)

    def shown(instant_s: float) -> Instant:
        era = history.era(instant_s)
        return Instant(instant_s, Zone.fixed(int(leads_s[era])) if own[era] else zone)

    bounds_s = np.array([new_year_s(years[0]), new_year_s(years[-1] + 1)])
    first_s, last_s = bounds_s - history.clock_s[history.era(bounds_s)]

    found: dict[tuple[float, float], list[LateZiSchool]] = {}
    for opens_s, closes_s, terms_s in _months(almanac, year, month, years):
        # In each era of the zone, the solar clock runs at one lead on UT.
        eras = range(int(history.era(opens_s)), int(history.era(closes_s)) + 1)
        for school in schools:
            pieces = []
            for era in eras:
                hours_s = _hours(day, hour, school, opens_s, closes_s) - leads_s[era]
                if time_basis is TimeBasis.APPARENT:
                    nearly_s = hours_s - equation_of_time_s(hours_s, terms_s)
                    hours_s -= equation_of_time_s(nearly_s, terms_s)
                low_s = max(opens_s, history.since_s[era], first_s)
                high_s = min(closes_s, era_ends_s[era], last_s)
                pieces += [(max(a, low_s), min(b, high_s)) for a, b in hours_s.tolist()]
            for piece in _joined(pieces):
                found.setdefault(piece, []).append(school)
    return [
        Span(shown(start_s), shown(end_s), tuple(under))
        for (start_s, end_s), under in sorted(found.items())
    ]


def _check_stems(year: Pillar, month: Pillar, day: Pillar, hour: Pillar) -> None:
    right = Pillar(month_cycle(year.position, (month.branch - 2) % 12 + 1))
    if month != right:
        raise InputError(
            text(
                "births.no_such_month",
                "A {year} year has no {month} month: did you mean {right}?",
                year=str(year),
                month=str(month),
                right=str(right),
            )
        )
    right = Pillar((day.position * 12 + hour.branch) % 60)
    if hour != right and not (hour.branch == 0 and hour == right + 12):
        raise InputError(
            text(
                "births.no_such_hour",
                "A {day} day has no {hour} hour: did you mean {right}?",
                day=str(day),
                hour=str(hour),
                right=str(right),
            )
        )


def _months(
    almanac: Almanac, year: Pillar, month: Pillar, years: range
) -> Iterator[tuple[float, float, Floats]]:
    """When each solar month with these pillars opens and closes, and the terms around it."""
    for candidate in range(years[0] - 1, years[-1] + 1):
        if year_cycle(candidate) == year.position:
            around = with_neighbours([candidate])
            opens_s, counts = solar_months(almanac, around)
            of_year, of_month = year_and_month(counts)
            place = np.flatnonzero((of_year == year.position) & (of_month == month.position))[0]
            yield opens_s[place], opens_s[place + 1], almanac.terms_s(around)


def _hours(day: Pillar, hour: Pillar, school: LateZiSchool, from_s: float, to_s: float) -> Floats:
    """The start and end, on the solar clock, of each 60 minutes with this day and hour pillar."""
    starts_s = np.arange((from_s - DAY_S) // HOUR_S, (to_s + DAY_S) // HOUR_S) * HOUR_S
    days, hours, _ = day_and_hour(starts_s, np.array(school.code))
    return starts_s[(days == day.position) & (hours == hour.position), None] + [0, HOUR_S]


def _joined(pieces: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start_s, end_s in sorted(piece for piece in pieces if piece[0] < piece[1]):
        if joined and joined[-1][1] == start_s:
            start_s = joined.pop()[0]
        joined.append((float(start_s), float(end_s)))
    return joined
