"""Lunar months from the instants of new moons and solar terms."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.calendars import qing
from lichun.calendars.lunisolar import Calendar
from lichun.civil import DAY_S, floor_days, to_date
from lichun.sky.timescales import margin_s


@dataclass(frozen=True, slots=True)
class LunarMonth:
    year: int
    month: int
    leap: bool
    start: date
    days: int
    uncertain: bool
    """The Earth's future rotation may change its first day or its number; or tables disagree."""
    days_uncertain: bool
    """It may change this month's last day."""
    lunation: int
    """Which new moon opens the month. Lunation 0 began on 2000-01-06."""
    new_moon_s: float

    @property
    def end(self) -> date:
        """The month's last day."""
        return self.start + timedelta(self.days - 1)


def months_of_year(
    calendar: Calendar, year: int, terms_s: Floats, first_lunation: int, new_moons_s: Floats
) -> list[LunarMonth]:
    """One lunar year, from the instants of the Gregorian years before, of and after it."""
    # The principal terms from the winter solstice before the year to the one after it.
    events_s = np.concatenate([terms_s[23::2], new_moons_s])
    local_s = calendar.meridian_s(events_s, terms_s)

    def lay_out(shift_s: float) -> tuple[dict[int, tuple[int, bool]], list[date]]:
        principal, starts = np.split(floor_days(local_s + shift_s), [25])
        dates = [to_date(day) for day in starts.tolist()]
        dates = [calendar.tradition.issued_starts.get(day, day) for day in dates]
        numbered = zip(*(part.tolist() for part in number_months(starts, principal)), strict=True)
        numbers = {moon: (month, leap) for moon, years, month, leap in numbered if years == 1}
        if calendar.follows_qing_almanacs and year <= qing.LAST_YEAR:
            return qing.as_issued(year, numbers, dates)
        return numbers, dates

    numbers, starts = lay_out(0)
    # Slower or faster rotation shifts all instants together. Try each shift that moves a date.
    to_midnight_s = np.round(local_s / DAY_S) * DAY_S - local_s
    close_s = to_midnight_s[np.abs(to_midnight_s) < margin_s(events_s)]
    others = [lay_out(shift_s + np.copysign(0.001, shift_s)) for shift_s in close_s]
    disputed = [
        moon
        for moon, (month, leap) in numbers.items()
        if (year, month) in calendar.tradition.disputed_months and not leap
    ]
    return [
        LunarMonth(
            year=year,
            month=month,
            leap=leap,
            start=starts[moon],
            days=(starts[moon + 1] - starts[moon]).days,
            uncertain=moon in disputed
            or any((n.get(moon), s[moon]) != ((month, leap), starts[moon]) for n, s in others),
            days_uncertain=moon in disputed
            or moon + 1 in disputed
            or any(s[moon : moon + 2] != starts[moon : moon + 2] for _, s in others),
            lunation=first_lunation + moon,
            new_moon_s=float(new_moons_s[moon]),
        )
        for moon, (month, leap) in numbers.items()
    ]


def number_months(starts: Ints, principal: Ints) -> tuple[Ints, Ints, Ints, Bools]:
    """Each month's place in `starts`, its count of New Years, its number, and whether it is leap.

    Only dates are compared, never instants. `principal` runs from one winter solstice to a later
    one, and the months from the first's up to the last's.
    """
    holders = np.searchsorted(starts, principal, side="right") - 1
    elevenths = holders[::12]
    is_held = np.zeros(len(starts), bool)
    is_held[holders] = True
    empty = np.flatnonzero(~is_held)
    leap = np.zeros(len(starts), bool)
    leap[empty[np.searchsorted(empty, elevenths[:-1][np.diff(elevenths) == 13])]] = True
    moons = np.arange(elevenths[0], elevenths[-1])
    count = np.cumsum(~leap[moons]) + 9
    return moons, count // 12, count % 12 + 1, leap[moons]
