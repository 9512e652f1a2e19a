"""The marks that every day has. Each function takes arrays, and gives places in `names`' lists."""

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars.cycle import DAY_ZERO
from lichun.calendars.day_marks.sun_dates import SunDates
from lichun.calendars.lunar_dates import month_cycle, year_cycle
from lichun.calendars.terms import LICHUN
from lichun.choices import CalendarName

YELLOW_SPIRITS = (0, 1, 4, 5, 7, 10)
"""The spirits of the yellow path, 黄道. The other six are of the black."""

EPOCH_JULIAN_DAY = 2_440_588

_N, _NE, _E, _SE, _S, _SW, _W, _NW = range(8)
_SHA = (_S, _E, _N, _W)
_JOY_GOD = (_NE, _NW, _SW, _S, _SE)
_WEALTH_GOD = (_NE, _NE, _SW, _SW, _N, _N, _E, _E, _S, _S)
_VIETNAMESE_WEALTH_GOD = (_SE, _SE, _E, _E, _N, _S, _SW, _SW, _W, _NW)


def day_pillars(days: Ints) -> Ints:
    return (days - DAY_ZERO) % 60


def month_pillars(days: Ints, sun: SunDates) -> Ints:
    """The whole date of a sectional term belongs to the new month, unlike in a chart."""
    months_passed = np.searchsorted(sun.terms.ravel()[::2], days, side="right") - 1
    return month_cycle(year_cycle(sun.first_year), months_passed)


def officers(pillars: Ints, months: Ints) -> Ints:
    return (pillars - months) % 12


def spirits(pillars: Ints, month_branches: Ints) -> Ints:
    return (pillars - 2 * month_branches + 4) % 12


def mansions(days: Ints) -> Ints:
    return (days + EPOCH_JULIAN_DAY + 11) % 28


def stars(days: Ints, sun: SunDates) -> Ints:
    """They count up from the 甲子 day nearest to the winter solstice, and down from summer's."""
    solstices = sun.terms.ravel()[11::12]
    past = day_pillars(solstices)
    switches = solstices - past + 60 * (past >= 30)
    run = np.searchsorted(switches, days, side="right") - 1
    # About every 11 years a run lasts 240 days, not 180. Its last 30 count from the coming switch.
    run += days - switches[run] >= 210
    steps = (days - switches[run]) % 9
    return np.where(run % 2 == 1, steps, 8 - steps)


def pentads(days: Ints, sun: SunDates) -> tuple[Ints, Bools]:
    """Each day's pentad, counted from Lichun's first, and whether it begins on that day."""
    starts = sun.pentads.ravel()
    place = np.searchsorted(starts, days, side="right") - 1
    return (place - 3 * LICHUN) % 72, starts[place] == days


def lucky_hours(branch: int) -> tuple[int, ...]:
    """The branches of the six double hours whose spirit is of the yellow path."""
    return tuple(hour for hour in range(12) if (hour - 2 * branch + 4) % 12 in YELLOW_SPIRITS)


def clash(branch: int) -> int:
    return (branch + 6) % 12


def sha(branch: int) -> int:
    return _SHA[branch % 4]


def joy_god(stem: int) -> int:
    return _JOY_GOD[stem % 5]


def wealth_god(stem: int, calendar: CalendarName) -> int:
    return (_VIETNAMESE_WEALTH_GOD if calendar is CalendarName.VIETNAM else _WEALTH_GOD)[stem]
