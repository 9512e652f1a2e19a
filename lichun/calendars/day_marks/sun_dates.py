"""The dates, at a calendar's meridian, of the terms and other longitudes that marks count from."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import TERM_KEYS
from lichun.choices import CalendarName
from lichun.civil import DAY_S, floor_days
from lichun.sky import events
from lichun.sky.timescales import margin_s

ESTIMATE_ERROR_S = 900
"""More than `estimate_s` is ever wrong by. Most of its error is the Moon's pull on the Earth."""

# Degrees past Xiaohan, which is at 285°: every fifth, then the four at which Japan's 土用 begin.
_JAPANESE_DEGREES = np.array([*range(0, 360, 5), 12, 102, 192, 282])


@dataclass(frozen=True)
class SunDates:
    """Day numbers, in one row for each Gregorian year from `first_year`."""

    first_year: int
    terms: Ints
    """24 in a row, from Xiaohan."""
    before_noon: Bools
    """For each term."""
    pentads: Ints
    """72 in a row, from Xiaohan's first. The last may be in the next January."""
    doyo: Ints
    """The first days of the four 土用, from winter's. Only Japan has any."""

    def term(self, year: int, key: str) -> int:
        return int(self.terms[year - self.first_year, TERM_KEYS.index(key)])


@lru_cache(maxsize=32)
def sun_dates(almanac: Almanac, calendar: Calendar, years: range) -> tuple[SunDates, ...]:
    """For these years and their neighbours: as computed, then at the earliest and the latest.

    The Earth's future rotation decides between the three. What differs among them is uncertain.
    """
    around = with_neighbours(years)
    terms_s = almanac.terms_s(around)
    is_japan = calendar.name is CalendarName.JAPAN
    others_s = _ingresses_s(calendar, around, terms_s) if is_japan else np.empty(0)
    instants_s = np.concatenate([terms_s, others_s])
    local_s, doubt_s = calendar.meridian_s(instants_s, terms_s), margin_s(instants_s)

    def shifted(sign: int) -> SunDates:
        of_terms_s, of_others_s = (
            part.reshape(len(around), len(part) // len(around))
            for part in np.split(local_s + sign * doubt_s, [len(terms_s)])
        )
        terms, others = floor_days(of_terms_s), floor_days(of_others_s)
        every_five_days = (terms[:, :, None] + np.array([0, 5, 10])).reshape(-1, 72)
        pentads = others[:, :72] if is_japan else every_five_days
        return SunDates(around[0], terms, of_terms_s % DAY_S < DAY_S / 2, pentads, others[:, 72:])

    return shifted(0), shifted(-1), shifted(1)


def estimate_s(terms_s: Floats, degrees: Ints) -> Floats:
    """When the Sun is so many degrees past the first term, by a cubic through the nearest four."""
    first = np.clip(degrees // 15 - 1, 0, len(terms_s) - 4)
    x = degrees / 15 - first
    a, b, c, d = (terms_s[first + step] for step in range(4))
    curve = (c - 2 * b + a) / 2 + (x - 2) * (d - 3 * c + 3 * b - a) / 6
    return np.where(degrees % 15, a + x * (b - a + (x - 1) * curve), terms_s[degrees // 15])


def _ingresses_s(calendar: Calendar, years: list[int], terms_s: Floats) -> Floats:
    """Only the dates matter, so the ephemeris is asked just for the few that are near midnight."""
    degrees = (360 * np.arange(len(years))[:, None] + _JAPANESE_DEGREES).ravel()
    instants_s = estimate_s(terms_s, degrees)
    local_s = calendar.meridian_s(instants_s, terms_s)
    to_midnight_s = np.abs(np.round(local_s / DAY_S) * DAY_S - local_s)
    is_close = (to_midnight_s < ESTIMATE_ERROR_S + margin_s(instants_s)) & (degrees % 15 > 0)
    if is_close.any():
        # `ingresses` turns its year at 280°, five degrees before Xiaohan.
        turns = years[0] + (degrees[is_close] + 5) // 360
        instants_s[is_close] = events.ingresses(turns, (285.0 + degrees[is_close]) % 360)
    return instants_s
