"""Lunar months from the instants of new moons and solar terms."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from lichun.arrays import Floats, Ints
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
    """The Earth's future rotation may change this month's first day or its number."""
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
        numbers = _number(starts, principal)
        if calendar.follows_qing_almanacs and year <= qing.LAST_YEAR:
            return qing.as_issued(year, numbers, dates)
        return numbers, dates

    numbers, starts = lay_out(0)
    # Slower or faster rotation shifts all instants together. Try each shift that moves a date.
    to_midnight_s = np.round(local_s / DAY_S) * DAY_S - local_s
    close_s = to_midnight_s[np.abs(to_midnight_s) < margin_s(events_s)]
    others = [lay_out(shift_s + np.copysign(0.001, shift_s)) for shift_s in close_s]
    return [
        LunarMonth(
            year=year,
            month=month,
            leap=leap,
            start=starts[moon],
            days=(starts[moon + 1] - starts[moon]).days,
            uncertain=any(
                (n.get(moon), s[moon]) != ((month, leap), starts[moon]) for n, s in others
            ),
            days_uncertain=any(s[moon : moon + 2] != starts[moon : moon + 2] for _, s in others),
            lunation=first_lunation + moon,
            new_moon_s=float(new_moons_s[moon]),
        )
        for moon, (month, leap) in numbers.items()
    ]


def _number(starts: Ints, principal: Ints) -> dict[int, tuple[int, bool]]:
    """Number and leap flag of each month of the year, keyed by its place in `starts`.

    Only dates are compared, never instants. `principal` runs over three winter solstices.
    """
    holders = (np.searchsorted(starts, principal, side="right") - 1).tolist()
    numbers: dict[int, tuple[int, bool]] = {}
    new_years = 0
    for eleventh, next_eleventh in ((holders[0], holders[12]), (holders[12], holders[24])):
        moons = range(eleventh, next_eleventh)
        leap_moon = next(m for m in moons if m not in holders) if len(moons) == 13 else None
        month = 10
        for moon in moons:
            if moon != leap_moon:
                month = month % 12 + 1
                new_years += month == 1
            if new_years == 1:
                numbers[moon] = (month, moon == leap_moon)
    return numbers
