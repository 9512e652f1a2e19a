"""The five calendars: their years, and the meridian at which each dates an instant."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from lichun.arrays import Floats
from lichun.choices import CalendarName
from lichun.civil import DAY_S, HOUR_S, check_years, day_number, new_year_s, years_of
from lichun.errors import InputError
from lichun.sky.equation_of_time import SECONDS_PER_DEGREE, equation_of_time_s
from lichun.zones import tzdb
from lichun.zones.offsets import offsets
from lichun.zones.zone import Zone, ZoneLike, parse_zone

LAST_LUNAR_YEAR = 2599

HOME_ZONES = {
    CalendarName.CHINA: Zone("Asia/Shanghai"),
    CalendarName.KOREA: Zone("Asia/Seoul"),
    CalendarName.VIETNAM: Zone("Asia/Ho_Chi_Minh"),
    CalendarName.JAPAN: Zone("Asia/Tokyo"),
}

_BEIJING_S = (116 + 25 / 60) * SECONDS_PER_DEGREE
# Until these years, the calendar issued in China was the one in use.
_OWN_MERIDIAN_FROM = {CalendarName.KOREA: 1912, CalendarName.VIETNAM: 1968}
_KOREAN_HALF_HOUR_S = (
    day_number(date(1954, 3, 21)) * DAY_S - 9 * HOUR_S,
    day_number(date(1961, 8, 10)) * DAY_S - 8.5 * HOUR_S,
)


@dataclass(frozen=True)
class Calendar:
    """A lunisolar calendar. `zone` is its home zone; for `local`, the zone that defines it."""

    name: CalendarName
    zone: Zone

    @classmethod
    def named(cls, name: str, zone: ZoneLike | None = None) -> "Calendar":
        """`zone` matters only to `local`: a viewer's zone never moves another calendar."""
        chosen = CalendarName.parse(name)
        if chosen in HOME_ZONES:
            return cls(chosen, HOME_ZONES[chosen])
        if zone is None:
            raise InputError("The local calendar needs a time zone: give tz, such as Europe/Paris.")
        return cls(chosen, parse_zone(zone))

    @classmethod
    def at_home_in(cls, zone: Zone) -> "Calendar":
        """The calendar whose home zone this is, under any of its names; otherwise China's."""
        for name, home in HOME_ZONES.items():
            if zone.fixed_s is None and tzdb.resolve(zone.name) == home.name:
                return cls(name, home)
        return cls.named(CalendarName.CHINA)

    @property
    def first_year(self) -> int:
        return 1645 if self.name is CalendarName.CHINA else 1900

    @property
    def years(self) -> range:
        return range(self.first_year, LAST_LUNAR_YEAR + 1)

    @property
    def follows_qing_almanacs(self) -> bool:
        return self.name is CalendarName.CHINA or self.name in _OWN_MERIDIAN_FROM

    def check_years(self, first: int, last: int) -> range:
        what = f"the {self.name} calendar"
        return check_years(first, last, self.first_year, LAST_LUNAR_YEAR, what)

    def meridian_s(self, instants_s: Floats, terms_s: Floats) -> Floats:
        """The time at the calendar's meridian. `terms_s` holds the terms around the instants."""
        return instants_s + self._offset_s(instants_s, terms_s)

    def _offset_s(self, instants_s: Floats, terms_s: Floats) -> Floats | float:
        if self.name is CalendarName.LOCAL:
            history = offsets(self.zone, int(years_of(instants_s).max()))
            return history.standard_s[history.era(instants_s)].astype(np.float64)
        if self.name is CalendarName.JAPAN:
            return 9.0 * HOUR_S
        china_s = _china_offset_s(instants_s, terms_s)
        if self.name is CalendarName.CHINA:
            return china_s
        start_s, end_s = _KOREAN_HALF_HOUR_S
        korea_hours = np.where((start_s <= instants_s) & (instants_s < end_s), 8.5, 9)
        own_s = (korea_hours if self.name is CalendarName.KOREA else 7) * HOUR_S
        is_own = instants_s + own_s >= new_year_s(_OWN_MERIDIAN_FROM[self.name])
        return np.where(is_own, own_s, china_s)


def _china_offset_s(instants_s: Floats, terms_s: Floats) -> Floats:
    beijing_s = instants_s + _BEIJING_S
    offset_s = np.where(beijing_s < new_year_s(1929), _BEIJING_S, 8.0 * HOUR_S)
    by_sundial = beijing_s < new_year_s(1914)
    if by_sundial.any():
        offset_s[by_sundial] += equation_of_time_s(instants_s[by_sundial], terms_s)
    return offset_s
