"""When a zone's offset may not be that of the clock which was read."""

from datetime import date
from enum import IntFlag, auto
from functools import lru_cache

import numpy as np

from lichun.arrays import Ints
from lichun.civil import DAY_S, HOUR_S, LAST_YEAR, day_number, new_year_s
from lichun.zones import tzdb
from lichun.zones.offsets import DAWN_S, Offsets, offsets
from lichun.zones.zone import Zone


class Caveat(IntFlag):
    MEAN_TIME = auto()
    """Each town kept its own mean time, and the zone has that of its one city."""
    HISTORY = auto()
    SOUTH_VIETNAM_ONLY = auto()
    SHANGHAI_ONLY = auto()
    TWO_CLOCKS = auto()
    SUMMER_TIME = auto()


# Links that `zone.tab` does not list, for places that had a history of their own before 1970.
_MERGED_PLACES = (
    *("Africa/Asmera", "Africa/Timbuktu", "America/Argentina/ComodRivadavia"),
    *("America/Coral_Harbour", "America/Ensenada", "America/Montreal", "America/Nipigon"),
    *("America/Pangnirtung", "America/Rainy_River", "America/Rosario", "America/Thunder_Bay"),
    *("America/Virgin", "America/Yellowknife", "Antarctica/South_Pole", "Asia/Tel_Aviv"),
    *("Atlantic/Jan_Mayen", "Australia/Currie", "Europe/Belfast", "Europe/Tiraspol"),
    *("Europe/Uzhgorod", "Europe/Zaporozhye", "Iceland", "Pacific/Enderbury", "Pacific/Johnston"),
    *("Pacific/Ponape", "Pacific/Truk", "Pacific/Yap"),
)
_END_S = new_year_s(LAST_YEAR + 5)


def _midnight_s(day: str, hours_east: int) -> int:
    return day_number(date.fromisoformat(day)) * DAY_S - hours_east * HOUR_S


_ONE_CHINESE_CLOCK_S = _midnight_s("1950-01-01", 8)
_SAIGON_BACK_TO_7_S = _midnight_s("1955-07-01", 7)
# Links that are known to share their target's clock from earlier than 1970.
_MERGED_UNTIL_S = {
    "Asia/Kuala_Lumpur": _midnight_s("1901-01-01", 7) + 14 * 60,
    **dict.fromkeys(("Asia/Chongqing", "Asia/Chungking", "Asia/Harbin"), _ONE_CHINESE_CLOCK_S),
}
_PERIODS = {
    # +8 held only where the French were in control.
    "Asia/Hanoi": [(_midnight_s("1947-04-01", 7), _SAIGON_BACK_TO_7_S, Caveat.HISTORY)],
    "Asia/Ho_Chi_Minh": [
        (_midnight_s("1954-10-01", 8), _SAIGON_BACK_TO_7_S, Caveat.SOUTH_VIETNAM_ONLY),
        (_midnight_s("1960-01-01", 8), _midnight_s("1975-06-13", 8), Caveat.SOUTH_VIETNAM_ONLY),
    ],
    # tzdb spreads Shanghai's summer time over all China, and Manchukuo kept +9 in 1937-45.
    "Asia/Shanghai": [(DAWN_S, _ONE_CHINESE_CLOCK_S, Caveat.SHANGHAI_ONLY)],
    "Asia/Urumqi": [(DAWN_S, _END_S, Caveat.TWO_CLOCKS)],
}


@lru_cache(maxsize=1024)
def with_caveats(zone: Zone, region: str | None, through_year: int) -> tuple[Offsets, Ints]:
    """The zone's history, in eras cut wherever a caveat starts or ends, and each era's caveats."""
    history, periods = offsets(zone, through_year), _periods(zone, region, through_year)
    # Not `np.union1d`, whose first call loads masked arrays: a twentieth of `lichun chart`.
    cuts_s = {DAWN_S, *history.since_s.tolist(), *(s for period in periods for s in period[:2])}
    since_s = np.array(sorted(cuts_s), np.int64)
    caveats = np.zeros(len(since_s), np.int8)
    for start_s, end_s, caveat in periods:
        caveats[(start_s <= since_s) & (since_s < end_s)] |= caveat.value
    era = history.era(since_s)
    return Offsets(since_s, history.clock_s[era], history.standard_s[era]), caveats


def _periods(zone: Zone, region: str | None, through_year: int) -> list[tuple[int, int, Caveat]]:
    if region:
        there = offsets(Zone(region), through_year)
        ends_s = np.append(there.since_s[1:], _END_S)
        summers = np.flatnonzero(
            (there.clock_s > there.standard_s) & (there.clock_s != zone.fixed_s)
        )
        return [(int(there.since_s[n]), int(ends_s[n]), Caveat.SUMMER_TIME) for n in summers]
    if zone.fixed_s is not None:
        return []
    periods = list(_PERIODS.get(tzdb.resolve(zone.name), ()))
    if zone.name in _MERGED_UNTIL_S or zone.name in _MERGED_PLACES or tzdb.is_merged(zone.name):
        periods.append((DAWN_S, _MERGED_UNTIL_S.get(zone.name, 0), Caveat.HISTORY))
    for line in tzdb.zone_lines(zone.name):
        if not line.is_mean_time or line.until_s is None:
            break
        end_s = line.until_s - (0 if line.clock == "u" else line.standard_s)
        periods.append((DAWN_S, end_s, Caveat.MEAN_TIME))
    return periods
