"""Which calendar each birth is read in."""

from itertools import compress

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars.lunisolar import Calendar, home_calendar
from lichun.calendars.traditions import DEFAULT_CALENDAR, TRADITIONS
from lichun.choices import UNSET, CalendarName
from lichun.pillars.births import Births, or_else
from lichun.zones.zone import Zone


def calendar_codes(births: Births) -> tuple[Ints, Bools]:
    """The first that speaks of the option, the place, the zone and the lunar mark's language.

    Also returns where none did, and the default was taken.
    """
    codes = births.calendar
    place_zones = [place.tz for place in births.places]
    if place_zones:
        homes = {name: _home_code(Zone(name)) for name in set(place_zones)}
        codes = or_else(
            codes, np.array([*map(homes.get, place_zones), UNSET], np.int8).take(births.place)
        )
    codes = or_else(
        codes, np.array([*map(_home_code, births.zones), UNSET], np.int8).take(births.zone)
    )
    codes = or_else(codes, births.calendar_hint)
    by_default = codes == UNSET
    codes = or_else(codes, DEFAULT_CALENDAR.code)
    return codes, by_default


def calendars_of(births: Births, codes: Ints) -> tuple[list[Calendar], Ints]:
    """The calendars in use, and each birth's index into them. `local` has one for each zone."""
    calendars = [Calendar.named(name) for name in TRADITIONS if (codes == name.code).any()]
    numbers = np.zeros(len(CalendarName), np.int64)
    numbers[[calendar.name.code for calendar in calendars]] = range(len(calendars))
    which = numbers.take(codes)
    if (local := codes == CalendarName.LOCAL.code).any():
        rows = np.flatnonzero(local & (births.zone != UNSET))
        used = np.bincount(births.zone[rows], minlength=len(births.zones)) > 0
        which[rows] = (np.cumsum(used) - 1 + len(calendars))[births.zone[rows]]
        calendars += [Calendar(CalendarName.LOCAL, zone) for zone in compress(births.zones, used)]
        rows = np.flatnonzero(local & (births.zone == UNSET))
        offsets_s, index = np.unique(births.offset_s[rows], return_inverse=True)
        which[rows] = index + len(calendars)
        calendars += [Calendar(CalendarName.LOCAL, Zone.fixed(int(s))) for s in offsets_s]
    return calendars, which


def _home_code(zone: Zone) -> int:
    name = home_calendar(zone)
    return UNSET if name is None else name.code
