"""Where one moment stands in its solar year and its lunar month."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Self

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import LunarDate, lunar_date
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import LICHUN, SolarTerm, terms_around, terms_of_years
from lichun.civil import DAY_S, to_seconds
from lichun.sky.events import SYNODIC_MONTH_DAYS
from lichun.zones.zone import Zone

_SYNODIC_MONTH_S = SYNODIC_MONTH_DAYS * DAY_S


@dataclass(frozen=True)
class Today:
    moment: datetime
    calendar: Calendar
    zone: Zone
    lunar: LunarDate
    term: SolarTerm
    next_term: SolarTerm
    terms: list[SolarTerm]
    """The solar year's 24 from Lichun, and the Lichun that ends it."""
    months: list[LunarMonth]
    """Those with a day in the solar year."""

    @classmethod
    def at(cls, moment: datetime, calendar: Calendar, zone: Zone) -> Self:
        lunar = lunar_date(COMPUTED, calendar, moment.date())
        term, next_term = terms_around(COMPUTED, moment, zone)
        year = term.solar_year
        terms = terms_of_years(COMPUTED, (year, year + 1), zone)[LICHUN : LICHUN + 25]
        months = [
            month
            for month in COMPUTED.months(calendar, range(year - 1, year + 2))
            if month.end >= terms[0].date and month.start <= terms[-1].date
        ]
        return cls(moment, calendar, zone, lunar, term, next_term, terms, months)

    @property
    def day(self) -> date:
        return self.moment.date()

    @property
    def pillar(self) -> Pillar:
        return Pillar.of_day(self.day)

    @property
    def days_to_next_term(self) -> int:
        return (self.next_term.date - self.day).days

    @property
    def month(self) -> LunarMonth:
        return next(month for month in self.months if month.start <= self.day <= month.end)

    @property
    def moon_phase(self) -> float:
        """0 at new moon and about 0.5 at full: near enough for a drawing."""
        return (to_seconds(self.moment) - self.month.new_moon_s) / _SYNODIC_MONTH_S % 1
