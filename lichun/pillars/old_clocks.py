"""Births whose clock tzdb lacks or doubts: the warnings, and local mean time."""

from dataclasses import replace

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.choices import UNSET
from lichun.parsing.precision import Precision
from lichun.pillars.births import Births
from lichun.pillars.clocks import Readings
from lichun.pillars.warnings import Doubt
from lichun.zones.caveats import Caveat

_SHANGHAI_DEGREES = (120.85, 122.0)


def on_own_mean_time(read: Readings, births: Births, mean_s: Floats) -> tuple[Readings, Floats]:
    """Before standard time, a clock kept the mean time of its own town, not that of the zone's.

    Also returns `mean_s`, which for those births is the clock's offset to the second.
    """
    own = (read.caveats & Caveat.MEAN_TIME.value) != 0
    if not own.any():
        return read, mean_s
    own &= ~np.isnan(mean_s) & np.isnan(births.offset_s)
    clock_s = np.where(own, np.round(mean_s), read.clock_offset_s).astype(np.int64)
    corrected = replace(
        read,
        instant_s=read.wall_s - clock_s,
        clock_offset_s=clock_s,
        standard_offset_s=np.where(own, clock_s, read.standard_offset_s),
        repeated=read.repeated & ~own,
        caveats=np.where(own, np.int8(0), read.caveats),
    )
    return corrected, np.where(own, clock_s, mean_s)


def clock_warnings(read: Readings, births: Births) -> tuple[Ints, Ints]:
    """The births in an era with a caveat, which are few, and the bits of `Doubt` of each."""
    rows = np.flatnonzero(read.caveats != 0)
    caveats, place, degrees = read.caveats[rows], births.place[rows], births.longitude[rows]

    def under(caveat: Caveat) -> Bools:
        return (caveats & caveat.value) != 0

    def placed(inside: list[bool]) -> Bools:
        return np.array([*inside, False])[place]

    doubted = under(Caveat.HISTORY)
    if (southern := under(Caveat.SOUTH_VIETNAM_ONLY)).any():
        doubted |= southern & ~placed([p.tz == "Asia/Ho_Chi_Minh" for p in births.places])
    if (chinese := under(Caveat.SHANGHAI_ONLY)).any():
        west, east = _SHANGHAI_DEGREES
        # Dalian is on Shanghai's meridian, so a place's name outranks the longitude.
        named = placed(["Shanghai" in p.name or "上海" in p.name for p in births.places])
        away = np.where(place == UNSET, (degrees < west) | (degrees > east), ~named)
        summer = read.clock_offset_s[rows] != read.standard_offset_s[rows]
        doubted |= chinese & (away | (np.isnan(degrees) & summer))
    exact = births.precision[rows] == Precision.EXACT.value
    return rows, (
        doubted * Doubt.ZONE_HISTORY.value
        | (under(Caveat.TWO_CLOCKS) & exact) * Doubt.TWO_CLOCKS.value
        | (under(Caveat.SUMMER_TIME) & exact) * Doubt.SUMMER_TIME.value
    )
