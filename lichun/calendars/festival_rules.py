"""The ways in which a festival's date is fixed."""

from dataclasses import dataclass
from datetime import date, timedelta

from lichun.calendars.cycle import STEMS, Pillar


@dataclass(frozen=True)
class OnLunarDate:
    """In the plain month of this number, never in the leap month that repeats it."""

    month: int
    day: int


@dataclass(frozen=True)
class OnYearsLastDay:
    """The day before the lunar New Year, whether it is a 29th or a 30th."""


@dataclass(frozen=True)
class OnGregorianDate:
    month: int
    day: int


@dataclass(frozen=True)
class FromTerm:
    """`days` after a term's date, or after the first day with `stem` on or after that date."""

    term: str
    days: int = 0
    stem: str | None = None
    years_before: int = 0

    def date_from(self, term_day: date) -> date:
        wait = (STEMS.index(self.stem) - Pillar.of_day(term_day).stem) % 10 if self.stem else 0
        return term_day + timedelta(wait + self.days)


Rule = OnLunarDate | OnYearsLastDay | OnGregorianDate | FromTerm
