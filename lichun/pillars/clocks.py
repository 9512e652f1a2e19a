"""From wall clocks to instants, and from instants to the solar clock."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lichun.arrays import Bools, Floats, Ints, last_at_or_before
from lichun.choices import UNSET, TimeBasis
from lichun.civil import DAY_S
from lichun.sky.equation_of_time import SECONDS_PER_DEGREE
from lichun.zones.caveats import with_caveats
from lichun.zones.offsets import DAWN_S, history_end
from lichun.zones.zone import Zone

# All zones share one sorted array, each in a stretch of its own this long.
_STRETCH_S = 1 << 36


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

    @property
    def wall_s(self) -> Ints:
        return self.instant_s + self.clock_offset_s


class Clocks:
    """The histories of some zones, searched together. Zone `UNSET` is UTC."""

    def __init__(self, zones: Sequence[Zone], through_year: int) -> None:
        zones = [Zone.fixed(0), *zones]
        tables = [with_caveats(zone, zone.region, history_end(through_year)) for zone in zones]
        histories = [history for history, _ in tables]
        since = [h.since_s + (place - 1) * _STRETCH_S for place, h in enumerate(histories)]
        self._since = np.concatenate([*since, [len(zones) * _STRETCH_S + DAWN_S]])
        self._clock = np.concatenate([*(h.clock_s for h in histories), [0]])
        self._standard = np.concatenate([h.standard_s for h in histories])
        self._caveats = np.concatenate([caveats for _, caveats in tables])
        # An era takes over the wall clock only after the times that its change skips or repeats.
        later_s = np.maximum(self._clock, np.roll(self._clock, 1))
        self._wall_since = np.maximum.accumulate(self._since + later_s)

    def offset_s(self, zone: Ints, instant_s: Floats) -> Ints:
        return self._clock[self._era(zone, np.floor(instant_s).astype(np.int64))]

    def read(self, zone: Ints, wall_s: Ints, written_offset_s: Floats) -> Readings:
        """A repeated time is the first, and a skipped one keeps the offset before the change.

        A written offset fixes the instant. If the zone had another then, UTC is taken for a
        timestamp and turned into the zone's time, and any other offset for the local clock's.
        """
        key = wall_s + zone.astype(np.int64) * _STRETCH_S
        era = last_at_or_before(self._wall_since, key)
        clock_s, next_since = self._clock[era], self._since[era + 1]
        instant_s = wall_s - clock_s
        skipped = key - clock_s >= next_since
        repeated = (key - self._clock[era + 1] >= next_since) & ~skipped
        standard_s = self._standard[era + skipped]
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
        key = instant_s + zone.astype(np.int64) * _STRETCH_S
        return last_at_or_before(self._since, key)


def mean_offset_s(longitude: Floats, clock_offset_s: Ints) -> Floats:
    """Mean solar time less UT, kept within 12 hours of the clock, as across the date line."""
    offset_s = np.round(longitude * SECONDS_PER_DEGREE, 6)
    return offset_s + DAY_S * np.round((clock_offset_s - offset_s) / DAY_S)


def solar_offset_s(basis: Ints, clock_s: Ints, standard_s: Ints, mean_s: Floats) -> Floats:
    """The solar clock less UT, before the equation of time."""
    by_zone = np.where(basis == TimeBasis.CLOCK.code, clock_s, standard_s)
    return np.where(needs_longitude(basis), mean_s, by_zone)


def needs_longitude(basis: Ints) -> Bools:
    return (basis == TimeBasis.MEAN.code) | (basis == TimeBasis.APPARENT.code)


def chosen_basis(basis: Ints, longitude: Floats) -> Ints:
    default = np.where(np.isnan(longitude), TimeBasis.STANDARD.code, TimeBasis.MEAN.code)
    return np.where(basis == UNSET, default, basis).astype(np.int8)
