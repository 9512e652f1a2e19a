"""New and full moons."""

from dataclasses import dataclass

from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.instants import Instant
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class MoonPhase(Instant):
    lunation: int
    """Lunation 0 began with the new moon of 2000-01-06."""
    is_full: bool


def phases_of_years(almanac: Almanac, years: range, zone: Zone) -> list[MoonPhase]:
    """The phases dated in these Gregorian years, in this zone."""
    numbers, instants_s = almanac.phases(with_neighbours(years))
    phases = (
        MoonPhase(seconds, zone, number // 2, number % 2 == 1)
        for number, seconds in zip(numbers.tolist(), instants_s.tolist(), strict=True)
    )
    return [phase for phase in phases if phase.date.year in years]
