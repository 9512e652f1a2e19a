"""The 72 pentads (候) as spans of days."""

from dataclasses import dataclass
from datetime import date

from lichun.calendars.almanac import Almanac
from lichun.calendars.day_marks.sun_dates import sun_dates
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import LICHUN
from lichun.civil import to_date


@dataclass(frozen=True)
class Pentad:
    solar_year: int
    """It turns at Lichun."""
    index: int
    """0 for Lichun's first, to 71."""
    first: date
    last: date
    uncertain: bool

    @property
    def term(self) -> int:
        """Its term's place in the Gregorian year."""
        return (self.index // 3 + LICHUN) % 24


def pentads_of_years(almanac: Almanac, calendar: Calendar, years: range) -> list[Pentad]:
    """Those that begin in these Gregorian years, in order."""
    readings = sun_dates(almanac, calendar, years)
    starts, earliest, latest = (sun.pentads.ravel().tolist() for sun in readings)
    found = []
    for place, start in enumerate(starts):
        if (first := to_date(start)).year in years:
            passed, index = divmod(place - 3 * LICHUN, 72)
            last, uncertain = to_date(starts[place + 1] - 1), earliest[place] != latest[place]
            found.append(Pentad(readings[0].first_year + passed, index, first, last, uncertain))
    return found
