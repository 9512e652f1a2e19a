"""From wall clocks to instants, and from instants to the solar clock."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from lichun.arrays import Bools, Edges, Floats, Ints
from lichun.choices import UNSET, TimeBasis
from lichun.civil import DAY_S, new_year_s
from lichun.pillars.births import or_else
from lichun.sky.equation_of_time import SECONDS_PER_DEGREE
from lichun.zones.caveats import with_caveats
from lichun.zones.offsets import history_end
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class Readings:
    """What the clocks at the place of birth said."""

    instant_s: Ints
    clock_offset_s: Ints
    standard_offset_s: Ints
    repeated: Bools
    skipped: Bools
    caveats: Ints
    """Bits of `Caveat`."""
    other_offset: Bools

    @cached_property
    def wall_s(self) -> Ints:
        return self.instant_s + self.clock_offset_s


class Clocks:
    """The histories of some zones, searched together. Zone `UNSET` is UTC."""

    def __init__(self, zones: Sequence[Zone], first_year: int, last_year: int) -> None:
        """It answers for times that lie at least some days inside these years."""
        first_s, end_s = new_year_s(first_year), new_year_s(last_year + 1)
        # All zones share one sorted array, each in a stretch of its own.
        self._stretch_s = end_s - first_s
        since, clock, standard, caveats = [], [], [], []
        for number, zone in enumerate([Zone.fixed(0), *zones], UNSET):
            history, of_eras = with_caveats(zone, zone.region, history_end(last_year))
            first, last = history.era(np.array([first_s, end_s - 1]))
            eras = slice(first, last + 1)
            since.append(np.maximum(history.since_s[eras], first_s) + number * self._stretch_s)
            clock.append(history.clock_s[eras])
            standard.append(history.standard_s[eras])
            caveats.append(of_eras[eras])
        self._since = np.concatenate([*since, [first_s + len(zones) * self._stretch_s]])
        self._clock = np.concatenate([*clock, [0]])
        self._standard, self._caveats = np.concatenate(standard), np.concatenate(caveats)
        # An era takes over the wall clock only after the times that its change skips or repeats.
        later_s = np.maximum(self._clock, np.roll(self._clock, 1))
        self._wall_since = Edges(np.maximum.accumulate(self._since + later_s))
        self._instant_since = Edges(self._since)
        # The wall-clock time from which the change that ends an era skips or repeats times.
        self._upset_since = self._since[1:] + np.minimum(self._clock[:-1], self._clock[1:])

    def offset_s(self, zone: Ints, instant_s: Floats) -> Ints:
        return self._clock[self._era(zone, np.floor(instant_s).astype(np.int64))]

    def read(self, zone: Ints, wall_s: Ints, written_offset_s: Floats) -> Readings:
        """A repeated time is the first, and a skipped one keeps the offset before the change.

        A written offset fixes the instant. If the zone had another then, UTC is taken for a
        timestamp and turned into the zone's time, and any other offset for the local clock's.
        """
        key = wall_s + zone.astype(np.int64) * self._stretch_s
        era = self._wall_since.last_at_or_before(key)
        clock_s, standard_s = self._clock.take(era), self._standard.take(era)
        instant_s = wall_s - clock_s
        skipped, repeated = np.zeros(len(zone), bool), np.zeros(len(zone), bool)
        rows = np.flatnonzero(key >= self._upset_since.take(era))
        skipped[rows] = key[rows] - clock_s[rows] >= self._since[era[rows] + 1]
        repeated[rows] = ~skipped[rows]
        standard_s[rows] = self._standard[era[rows] + skipped[rows]]
        caveats = self._caveats.take(era)
        other_offset = np.zeros(len(zone), bool)

        if len(rows := np.flatnonzero(~np.isnan(written_offset_s))):
            written_s = written_offset_s[rows].astype(np.int64)
            instant_s[rows] = wall_s[rows] - written_s
            era = self._era(zone[rows], instant_s[rows])
            differs = self._clock[era] != written_s
            as_written = differs & (written_s != 0)
            clock_s[rows] = np.where(as_written, written_s, self._clock[era])
            standard_s[rows] = np.where(as_written, written_s, self._standard[era])
            other_offset[rows] = differs & (zone[rows] != UNSET)
            skipped[rows] = repeated[rows] = False
            # Whoever writes the offset knows which clock was read.
            caveats[rows] = self._caveats[era] * (written_s == 0)
        return Readings(instant_s, clock_s, standard_s, repeated, skipped, caveats, other_offset)

    def _era(self, zone: Ints, instant_s: Ints) -> Ints:
        key = instant_s + zone.astype(np.int64) * self._stretch_s
        return self._instant_since.last_at_or_before(key)


def clocks_of(zones: Sequence[Zone], first_year: int, last_year: int) -> Clocks:
    """The blocks of one array ask for the same."""
    # Zones that are equal may differ in their region.
    return _clocks(tuple((zone, zone.region) for zone in zones), first_year, last_year)


@lru_cache(maxsize=2)
def _clocks(zones: tuple[tuple[Zone, str | None], ...], first_year: int, last_year: int) -> Clocks:
    return Clocks([zone for zone, _ in zones], first_year, last_year)


def mean_offset_s(longitude: Floats, clock_offset_s: Ints) -> Floats:
    """Mean solar time less UT, kept within 12 hours of the clock, as across the date line."""
    offset_s = np.round(longitude * SECONDS_PER_DEGREE, 6)
    return offset_s + DAY_S * np.round((clock_offset_s - offset_s) / DAY_S)


def solar_offset_s(basis: Ints, clock_s: Ints, standard_s: Ints, mean_s: Floats) -> Floats:
    """The solar clock less UT, before the equation of time."""
    if (by_sun := needs_longitude(basis)).all():
        return mean_s
    by_zone = np.where(basis == TimeBasis.CLOCK.code, clock_s, standard_s)
    return np.where(by_sun, mean_s, by_zone)


def needs_longitude(basis: Ints) -> Bools:
    return (basis == TimeBasis.MEAN.code) | (basis == TimeBasis.APPARENT.code)


def chosen_basis(basis: Ints, longitude: Floats) -> Ints:
    has_none, mean = np.isnan(longitude), np.int8(TimeBasis.MEAN.code)
    return or_else(basis, mean + has_none * np.int8(TimeBasis.STANDARD.code - mean))
