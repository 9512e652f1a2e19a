"""A calendar: its years, and the meridian at which it dates an instant."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from lichun.arrays import Floats
from lichun.calendars import qing
from lichun.calendars.traditions import LOCAL, TRADITIONS, Tradition
from lichun.choices import CalendarName
from lichun.civil import DAY_S, HOUR_S, check_years, day_number, new_year_s, years_of
from lichun.errors import InputError
from lichun.sky.equation_of_time import SECONDS_PER_DEGREE, equation_of_time_s
from lichun.texts import text
from lichun.zones import tzdb
from lichun.zones.offsets import offsets
from lichun.zones.zone import Zone, ZoneLike, parse_zone

LAST_LUNAR_YEAR = 2599

HOME_ZONES = {name: Zone(tradition.zones[0]) for name, tradition in TRADITIONS.items()}

_HOMES = {zone: name for name, tradition in TRADITIONS.items() for zone in tradition.zones}
_BEIJING_S = (116 + 25 / 60) * SECONDS_PER_DEGREE
_BEIJING_SUNDIAL_UNTIL = 1914


def home_calendar(zone: Zone) -> CalendarName | None:
    """The calendar of the country that the zone is in, under any of its names, such as KST."""
    if zone.fixed_s is not None:
        return _HOMES.get(zone.region or "")
    return _HOMES.get(tzdb.resolve(zone.name))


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
            raise InputError(
                text(
                    "calendars.no_zone",
                    "The local calendar needs a time zone: give tz, such as Europe/Paris.",
                )
            )
        return cls(chosen, parse_zone(zone))

    @property
    def tradition(self) -> Tradition:
        return TRADITIONS.get(self.name, LOCAL)

    @property
    def first_year(self) -> int:
        return self.tradition.first_year

    @property
    def years(self) -> range:
        return range(self.first_year, LAST_LUNAR_YEAR + 1)

    @property
    def follows_qing_almanacs(self) -> bool:
        """Whether it was still Beijing's calendar when the last of them departed from the rule."""
        return min(self.tradition.hours_east, default=date.min).year > qing.LAST_YEAR

    @property
    def title(self) -> str:
        return text("calendars.title", "the {calendar} calendar", calendar=self.name.value)

    def check_years(self, first: int, last: int) -> range:
        return check_years(first, last, self.first_year, LAST_LUNAR_YEAR, self.title)

    def meridian_s(self, instants_s: Floats, terms_s: Floats) -> Floats:
        """The time at the calendar's meridian. `terms_s` holds the terms around the instants."""
        if self.name is CalendarName.LOCAL:
            history = offsets(self.zone, int(years_of(instants_s.max(keepdims=True))[0]))
            return instants_s + history.standard_s[history.era(instants_s)]
        offset_s = np.full(len(instants_s), _BEIJING_S)
        by_sundial = instants_s + _BEIJING_S < new_year_s(_BEIJING_SUNDIAL_UNTIL)
        if by_sundial.any():
            offset_s[by_sundial] += equation_of_time_s(instants_s[by_sundial], terms_s)
        for since, hours in self.tradition.hours_east.items():
            offset_s[instants_s + offset_s >= day_number(since) * DAY_S] = hours * HOUR_S
        return instants_s + offset_s
